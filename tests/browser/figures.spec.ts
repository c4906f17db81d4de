// The sorted matrix, the map's keyboard and links, and figures as files.

import type { Page } from "@playwright/test";
import { downloaded, expect, openSample, pick, settled, shared, show, test } from "./support.ts";

const canvasOf = (page: Page) => page.locator("#map canvas");
const svgOf = async (page: Page, title: string) =>
  String(await downloaded(page, page.getByRole("button", { name: `SVG of ${title}` })));
const textsIn = (svg: string) => [...svg.matchAll(/<text[^>]*>\s*([^<]*?)\s*<\/text>/g)].map((match) => match[1]);

/** Two camps in which everybody has a link with everybody. */
function denseCamps(): string {
  const nodes = Array.from({ length: 40 }, (_, node) => node);
  const rows = nodes.flatMap((a) => nodes.slice(0, a).map((b) => `n${a},n${b},${a % 2 === b % 2 ? 1 : -1}`));
  return `source,target,sign\n${rows.join("\n")}\n`;
}

test("a dense network opens as a matrix of two blocks, which hovers, zooms and exports", async ({ page }) => {
  await pick(page, denseCamps());
  await show(page, "Map");
  await expect(page.locator("#map h3")).toHaveText("Matrix, sorted by group");
  const { width, height } = await canvasOf(page).boundingBox();
  for (const [across, sign] of [
    [-0.12, "Positive"],
    [0.2, "Negative"],
  ] as const) {
    await canvasOf(page).hover({ position: { x: width / 2 + across * height, y: 0.25 * height } });
    await expect(page.locator(".tooltip")).toContainText(sign);
  }

  const names = async () => textsIn(await svgOf(page, "Matrix")).filter((text) => /^n\d+$/.test(text));
  expect(await names()).toHaveLength(80);
  await page.getByRole("button", { name: "Zoom in" }).click();
  await page.getByRole("button", { name: "Zoom in" }).click();
  expect((await names()).length).toBeLessThan(40);
  expect(await svgOf(page, "Matrix")).not.toContain("<image");

  await page.getByLabel("Layout").selectOption("groups");
  await expect(page.locator("#map h3")).toHaveText("Map of the network");
  await show(page, "Groups");
  await expect(page.locator("#groups figure h3").first()).toHaveText("Matrix, sorted by group");
});

test("a figure's title can be changed or removed, and a selected node doubles no name", async ({ page }) => {
  await openSample(page, "The Great War");
  await show(page, "Map");
  await page.getByRole("button", { name: "Title of Map" }).click();
  await page.getByLabel("Title in SVG and PNG").fill("Figure 1");
  expect(textsIn(await svgOf(page, "Map"))[0]).toBe("Figure 1");
  await page.getByLabel("Title in SVG and PNG").fill("");
  expect(textsIn(await svgOf(page, "Map"))[0]).toBe("Positive link");

  await canvasOf(page).press("n");
  await canvasOf(page).press("Enter");
  await expect(page.locator(".profile-head h2")).toHaveText("Germany");
  await settled(page);
  expect(textsIn(await svgOf(page, "Map")).filter((text) => text === "France")).toHaveLength(1);
});

test("the keyboard goes from node to node, moves one and selects two", async ({ page }) => {
  await openSample(page, "The Great War");
  await show(page, "Map");
  await canvasOf(page).press("n");
  await expect(page.locator(".tooltip strong")).toHaveText("Germany");
  await canvasOf(page).press("Shift+ArrowLeft");
  await expect(page).toHaveURL(/moved=.*Germany/);
  await canvasOf(page).press(" ");
  await expect(page.locator(".picked-out")).toContainText("1 node selected");
  await canvasOf(page).press("n");
  await canvasOf(page).press(" ");
  await expect(page.locator(".picked-out")).toContainText("2 nodes selected");
});

test("a link shows its weight under the pointer, and a click lights it", async ({ page }) => {
  await pick(page, "source,target,weight\nAda,Bo,-3.5\nBo,Ada,-3.5\n");
  await show(page, "Map");
  await canvasOf(page).hover();
  await expect(page.locator(".tooltip")).toContainText(/(Ada and Bo|Bo and Ada).*Negative.*−3\.5/);
  await canvasOf(page).click();
  await expect(page.locator(".picked-out")).toContainText(/Ada – Bo|Bo – Ada/);
  await page.getByRole("button", { name: "Show all" }).click();
  await expect(page).not.toHaveURL(/lit=/);
});

test("the PNG of a tall, narrow map stays under 16 million pixels", async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 1100 });
  await openSample(page, "The Great War");
  await page.getByRole("button", { name: "Full screen" }).click();
  await expect.poll(async () => (await canvasOf(page).boundingBox()).height).toBeGreaterThan(700);
  const png = await downloaded(page, page.getByRole("button", { name: "PNG of Map" }));
  const pixels = png.readUInt32BE(16) * png.readUInt32BE(20);
  expect(pixels > 15e6 && pixels < 16e6, `${pixels} pixels`).toBe(true);
});

test("Avatar's map is all vector, and no node hides another", async ({ page }) => {
  const files = ["avatar", "avatar-nodes"].map((name) => shared(`data/attributes/${name}.csv`));
  await page.locator("input[type=file]").setInputFiles(files);
  await show(page, "Map");
  const svg = await svgOf(page, "Map");
  expect(svg).not.toContain("<image");
  const haloes = [...svg.matchAll(/<circle cx="(\d+)" cy="(\d+)" r="(\d+)" opacity="0.9" fill="#FFFFFF"/g)];
  const discs = haloes.map((match) => match.slice(1).map(Number));
  expect(discs).toHaveLength(464);
  const isHidden = ([x, y]: number[], index: number) =>
    discs.some(([u, v, radius], other) => other !== index && Math.hypot(x - u, y - v) < radius);
  expect(discs.filter(isHidden)).toEqual([]);
});
