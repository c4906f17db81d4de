// What each export holds.

import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import type { Page } from "@playwright/test";
import { downloaded, expect, openSample, pick, SMALL, show, test } from "./support.ts";

const AWKWARD = `${SMALL}=1+1,Ada,-1\n<b>x</b>,Zoë,1\nZoë,Ada,1\n`;

async function exported(page: Page, title: string): Promise<Buffer> {
  await page.getByRole("button", { name: "Export" }).click();
  return downloaded(page, page.getByRole("button", { name: title }));
}

test("a chart saves as SVG with its text as text, and as a large PNG", async ({ page }) => {
  await pick(page, AWKWARD);
  await show(page, "Map");
  const svg = String(await downloaded(page, page.getByRole("button", { name: "SVG of Map" })));
  const texts = await page.evaluate(
    (svg) =>
      [...new DOMParser().parseFromString(svg, "image/svg+xml").querySelectorAll("text")].map((text) =>
        text.textContent.trim(),
      ),
    svg,
  );
  expect(texts).toEqual(expect.arrayContaining(["Map of the network", "<b>x</b>", "Zoë", "Negative link"]));
  const png = await downloaded(page, page.getByRole("button", { name: "PNG of Map" }));
  expect([png.toString("latin1", 1, 4), png.readUInt32BE(16)]).toEqual(["PNG", 3000]);
  const { width, height } = await page.locator("#map canvas").boundingBox();
  const heading = (png.readUInt32BE(20) * width) / 3000 - height;
  expect(heading > 36 && heading < 90, `the map's shape, and a heading of ${heading} pixels`).toBe(true);
});

test("a dense chart's SVG has a line for each link, and a long table's CSV holds every row", async ({ page }) => {
  await openSample(page, "An online community");
  await show(page, "Map");
  const svg = String(await downloaded(page, page.getByRole("button", { name: "SVG of Map" })));
  expect(svg).not.toContain("<image");
  expect(svg.split("<polyline").length).toBeGreaterThan(20_000);
  await page.getByRole("button", { name: "Data of Map" }).click();
  expect(
    String(await downloaded(page, page.getByRole("button", { name: "CSV of Map" })))
      .trim()
      .split("\r\n"),
  ).toHaveLength(3001);
});

test("tables save as CSV that a spreadsheet reads as typed", async ({ page }) => {
  await pick(page, AWKWARD);
  await show(page, "Nodes");
  const csv = String(await downloaded(page, page.getByRole("button", { name: "CSV of all nodes" })));
  expect(csv).toMatch(/^\uFEFFName,Positive links given,Negative links given,.*,Signed rank,Negative Rank\r\n/);
  expect(csv).toContain("\r\n'=1+1,0,1,0,0,0,");
  expect(csv).toContain("\r\nCy,1,0,0,2,-2,");
  await show(page, "The paper");
  expect(String(await downloaded(page, page.getByRole("button", { name: "CSV of freaks" })))).toMatch(
    /^\uFEFF(Highest,Score,)?Lowest,Score\r\n.*(Ada|Cy),-2\r\n/,
  );
});

test("networkx reads the GEXF and the GraphML, with scores, factions and positions", async ({ page }, info) => {
  await pick(page, AWKWARD);
  for (const [title, name] of [
    ["GEXF", "network.gexf"],
    ["as GraphML", "network.graphml"],
  ]) {
    writeFileSync(info.outputPath(name), await exported(page, title));
    const python = `${process.env.FRENEMY_TOOLS}/python-test/bin/python`;
    const read = JSON.parse(
      execFileSync(python, ["tests/read_with_networkx.py", info.outputPath(name)], { encoding: "utf8" }),
    );
    expect(read.links).toHaveLength(9);
    expect(read.links).toEqual(
      expect.arrayContaining([
        ["=1+1", "Ada", -1],
        ["<b>x</b>", "Zoë", 1],
      ]),
    );
    expect(read.nodes.Cy).toMatchObject({ freaks: 2, faction: 2, nr: expect.any(Number), x: expect.any(Number) });
    expect(read.ids).toEqual(expect.arrayContaining(["Cy", "<b>x</b>"]));
    expect(read.link_colours).toEqual([
      [-1, "#d4520a"],
      [1, "#1769c2"],
    ]);
    expect(read.nodes.Ada.size).toBeGreaterThan(read.nodes.Di.size);
    expect(read.nodes.Cy.b).toEqual(expect.any(Number));
  }
});

test("the JSON report has the settings, the import and every section", async ({ page }) => {
  await pick(page, AWKWARD);
  const report = JSON.parse(String(await exported(page, "JSON")));
  expect(report).toMatchObject({
    format: 1,
    settings: { alpha: 0.15 },
    import: { rows_read: 9 },
    overview: { nodes: 7 },
    triangles: { "+--": 2 },
  });
  expect(Object.keys(report.prediction.accuracy)).toHaveLength(9);
});

test("the printable report stands alone", async ({ page }, info) => {
  await pick(page, AWKWARD, "<i>mine.csv");
  writeFileSync(info.outputPath("report.html"), await exported(page, "Printable report"));
  await page.goto(pathToFileURL(info.outputPath("report.html")).href);
  await expect(page.locator("h1")).toHaveText("<i>mine.csv");
  await expect(page.locator("main")).toContainText(
    /7 nodes and 9 directed links.*<b>x<\/b>.*Frenemy \d.*The seed was 1.*The Slashdot Zoo/s,
  );
  await expect(page.locator("script, b, i, button")).toHaveCount(0);
  const widths = await page
    .locator("img")
    .evaluateAll((images: HTMLImageElement[]) => images.map((image) => image.naturalWidth));
  expect(widths.length).toBeGreaterThan(8);
  expect(new Set(widths)).toEqual(new Set([320, 480, 900]));
});
