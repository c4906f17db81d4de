// Draws the pictures of the first screen anew, from the built page's own maps of the samples.

import { readFileSync, writeFileSync } from "node:fs";
import { chromium } from "@playwright/test";
import { chromeLaunch } from "./browsers.ts";
import { UNFINISHED } from "./page-facts.ts";
import { hostSite } from "./static-host.ts";

const SIZE = { width: 360, height: 190 };

/** Runs in the page. Leaves the nodes and links of a map, enlarged, on a clear ground that suits either theme. */
async function thumbnail([svg, { width, height }]: readonly [string, typeof SIZE]): Promise<string> {
  const drawing = new DOMParser().parseFromString(svg, "image/svg+xml").querySelector("svg") as SVGSVGElement;
  const legendEnd = 8 * 58;
  const heightOf = (shape: Element) =>
    Number(shape.getAttribute("cy") ?? shape.getAttribute("points")?.split(/[, ]/)[1]);
  for (const shape of drawing.querySelectorAll("text, rect, [fill='#FFFFFF'], [stroke='#1B2230']")) shape.remove();
  for (const shape of drawing.querySelectorAll("circle, polyline, polygon")) {
    if (heightOf(shape) < legendEnd) shape.remove();
    for (const size of ["r", "stroke-width"]) shape.setAttribute(size, String(1.8 * Number(shape.getAttribute(size))));
  }
  document.body.append(drawing);
  const box = drawing.getBBox();
  drawing.remove();
  drawing.setAttribute("viewBox", `${box.x} ${box.y} ${box.width} ${box.height}`);
  drawing.setAttribute("width", String(width));
  drawing.setAttribute("height", String(height));

  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(drawing))}`;
  await image.decode();
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  const context = canvas.getContext("2d") as CanvasRenderingContext2D;
  context.drawImage(image, 0, 0);
  // WebP stores opacity without loss, so fewer levels of it make a far smaller file.
  const pixels = context.getImageData(0, 0, width, height);
  pixels.data.set(pixels.data.map((value, index) => (index % 4 === 3 ? 51 * Math.round(value / 51) : value)));
  context.putImageData(pixels, 0, 0);
  return canvas.toDataURL("image/webp", 0.5).split(",")[1] ?? "";
}

const [host, browser] = await Promise.all([hostSite(), chromium.launch(chromeLaunch)]);
for (const id of process.argv.slice(2)) {
  const page = await browser.newPage({ viewport: { width: 1800, height: 860 } });
  await page.goto(`${host.address}#data=sample:${id}&view=map&layout=sign_aware&v=3`);
  await page.locator("#map canvas").waitFor();
  await page.waitForFunction((unfinished) => !document.querySelector(unfinished), UNFINISHED);
  const save = page.getByRole("button", { name: "SVG of Map" }).click();
  const [download] = await Promise.all([page.waitForEvent("download"), save]);
  const svg = readFileSync(await download.path(), "utf8");
  // tsx wraps named functions in this helper, which the page lacks.
  await page.evaluate("globalThis.__name = (value) => value");
  writeFileSync(`www/pictures/${id}.webp`, await page.evaluate(thumbnail, [svg, SIZE] as const), "base64");
}
await browser.close();
host.close();
