// Each view shows the right figures, draws its charts, and answers the pointer.

import { readFileSync } from "node:fs";
import type { Locator, Page } from "@playwright/test";
import {
  drop,
  dropFile,
  expect,
  figure,
  openSample,
  openSettings,
  settled,
  shared,
  show,
  test,
  unfold,
  VIEWS,
} from "./support.ts";

/** Axes and text are grey, so a canvas with colour in it has data in it. */
async function expectDrawn(page: Page) {
  const coloured = await page.locator("canvas").evaluateAll((canvases: HTMLCanvasElement[]) =>
    canvases.map((canvas) => {
      const { data } = canvas
        .getContext("2d")
        .getImageData(0, Math.round(canvas.height * 0.12), canvas.width, canvas.height);
      let pixels = 0;
      for (let at = 0; at < data.length; at += 4)
        pixels += Number(data[at + 3] > 100 && Math.abs(data[at] - data[at + 2]) > 28);
      return pixels;
    }),
  );
  expect(coloured.length).toBeGreaterThan(0);
  expect(Math.min(...coloured)).toBeGreaterThan(60);
}

const row = (scope: Locator, first: string) =>
  scope.locator("tr", { has: scope.page().getByRole("cell", { name: first, exact: true }) });

test("the Slashdot Zoo gives its known figures at all three levels", async ({ page }) => {
  const expected = JSON.parse(readFileSync(shared("expected/slashdot-081106.json"), "utf8"));
  await dropFile(page, shared("data/slashdot-081106.tsv.gz"));
  await unfold(page, "distances");
  const figures = {
    Nodes: "77,350",
    Links: "516,575",
    Negative: "120,197",
    Diameter: "12",
    Radius: "6",
    "Mean distance": "4.0245",
  };
  for (const [label, value] of Object.entries(figures)) await expect(figure(page, label)).toHaveText(value);
  await expectDrawn(page);

  await show(page, "Balance");
  await unfold(page, "clustering");
  await expect(row(page.locator("#clustering"), "Directed")).toContainText(/5\.61%.*4\.63%82\.5%/);
  await expect(row(page.locator("#triangles"), "+ − −")).toContainText("72,681");
  await expect(page.locator("#significance")).toContainText(
    /more balanced than chance.*86\.4%.*against 8[01]\.\d%.*common enemy, 68\.0% are positive, which is more than/,
  );
  await expectDrawn(page);

  await show(page, "Nodes");
  await page.locator(".node-table").evaluate((table) => table.scrollTo(0, table.scrollHeight));
  await expect(page.locator("#nodes tr[aria-rowindex='77351']")).toContainText("1811");

  await show(page, "The paper");
  await expect(page.getByRole("table", { name: "pr", exact: true }).locator("tbody tr").first()).toContainText(
    "0.1506",
  );
  await expect(row(page.locator("#paper_statistics"), "C, directed")).toHaveText(/5\.61%5\.62%$/);
  for (const [method, accuracy] of Object.entries<number>(expected.prediction.accuracy)) {
    const shown = await row(page.locator("#prediction"), method).getByRole("cell").nth(2).textContent();
    expect(Math.abs(Number.parseFloat(shown) - accuracy), method).toBeLessThan(0.016);
  }
  await expectDrawn(page);
  await show(page, "Map");
  await expectDrawn(page);
});

test("Bitcoin OTC with a dropped list of labels gives the known precision", async ({ page }) => {
  await dropFile(page, shared("data/soc-sign-bitcoinotc.csv"));
  await show(page, "Nodes");
  await unfold(page, "trolls");
  await drop(page.locator("#trolls .attachment"), readFileSync(shared("data/otc_gt.csv")), "labels.csv");
  await expect(page.locator("#trolls .finding")).toContainText(
    /“Two-way signed rank” in the spectral form finds the 180 known nodes.*0\.483/,
  );
});

test("every view of the synthetic community has its finding and its charts", async ({ page }) => {
  await openSample(page, "An online community");
  await expect(figure(page, "Nodes")).toHaveText("3,000");
  await expect(figure(page, "Links")).toHaveText("30,000");
  // The trolls make a fourth faction beside the three planted ones.
  const findings = [
    /3,000 nodes/,
    undefined,
    /^The network is more balanced/,
    /^The network divides into four factions/,
    /is the most liked/,
    /^No group of givers stands out/,
    /AUC of 0\.[89]/,
    /^The highest sr belongs to/,
  ];
  for (const [index, view] of VIEWS.entries()) {
    await show(page, view);
    const finding = findings[index];
    await expect(page.locator(".finding").filter({ hasText: finding })).toHaveCount(finding ? 1 : 0);
    if (view === "Nodes") await unfold(page, "trolls");
    // With no ring and no times, Links has only its table.
    if (view === "Links") await expect(page.locator("main tbody tr").first()).toBeVisible();
    else await expectDrawn(page);
  }
});

test("settings change the results beside them", async ({ page }) => {
  await openSample(page, "An online community");
  const changes = async (watched: Locator, label: string, value: string) => {
    const [before, field] = [await watched.textContent(), page.getByLabel(label, { exact: true })];
    if (label === "Form") await page.getByRole("combobox", { name: label }).selectOption(value);
    else await field.fill(value).then(() => field.blur());
    await expect(watched).not.toHaveText(before);
    await settled(page);
  };
  await show(page, "The paper");
  for (const [label, value] of [
    ["β, in Negative Rank", "0.5"],
    ["Form", "walk"],
    ["α, in the walk", "0.4"],
  ]) {
    await changes(page.getByRole("table", { name: "Negative Rank" }), label, value);
  }
  for (const [label, value] of [
    ["k", "4"],
    ["Seed", "9"],
    ["Held out, %", "10"],
  ]) {
    await changes(row(page.locator("#prediction"), "a_exp"), label, value);
  }
});

test("the table of nodes sorts and searches, and a name opens its profile", async ({ page }) => {
  await openSample(page, "The Great War");
  await show(page, "Nodes");
  const names = page.locator("#nodes td.name");
  await page.locator("#nodes").getByRole("button", { name: "Name" }).click();
  await expect(names.first()).toHaveText("Austria-Hungary");
  await page.getByLabel("More measures").check();
  await expect(page.locator("#nodes thead")).toContainText("PN index");
  await page.getByLabel("Search by name").fill("UNITED");
  await expect(names).toHaveText(["United Kingdom", "United States"]);
  await names.last().getByRole("button").click();
  await settled(page);
  await expect(page.getByRole("table", { name: "Negative links", exact: true }).getByRole("button")).toHaveText([
    "Germany",
    "Austria-Hungary",
  ]);
  await expect(page.locator("#recommendations .finding")).toContainText(/negative with (Bulgaria|Ottoman Empire)/);
  await expect(page.locator("#trust")).toHaveCount(0);
  await page.getByLabel("What the links mean").selectOption("opinions");
  await expect(page.locator("#trust .finding")).toContainText(/and (Germany|Austria-Hungary) least/);
  await page.keyboard.press("Escape");
  await expect(page.locator(".profile")).toBeHidden();
});

test("a chart gives its values on hover and as a table", async ({ page }) => {
  await openSample(page, "The Great War");
  await unfold(page, "distances");
  const chart = page.locator("figure", { hasText: "Pairs by distance" });
  await chart.locator("canvas").hover({ position: { x: 340, y: 120 } });
  await expect(page.locator(".tooltip")).toContainText("61.7%");
  await chart.getByRole("button", { name: "Data" }).click();
  await expect(chart.locator("tbody tr").first()).toContainText("61.7%");
});

test("known trolls come from a pasted list or from a blacklist account", async ({ page }) => {
  await openSample(page, "The Great War");
  await show(page, "Nodes");
  await unfold(page, "trolls");
  await page.locator("#trolls").getByRole("button", { name: "Paste" }).click();
  await page.getByRole("dialog").getByRole("textbox").fill("Germany\nAtlantis\n");
  await page.getByRole("button", { name: "Use this list" }).click();
  await expect(page.locator("#trolls")).toContainText(/the 1 known node .*“Atlantis”/);
  await page.getByLabel("Or a blacklist account").fill("France");
  await page.keyboard.press("Enter");
  await expect(page.locator("#trolls .note")).toContainText("no foe with 20 links");
  await page.getByLabel("Fewest links").fill("1");
  await page.keyboard.press("Enter");
  await expect(page.locator("#trolls .finding")).toContainText("4 known nodes");
});

test("a pair is explained by its paths", async ({ page }) => {
  await openSample(page, "The Great War");
  await show(page, "Predict");
  await expect(page.locator("#learned .finding")).toContainText("too few links");
  await page.getByLabel("From").fill("Japan");
  await page.getByLabel("To", { exact: true }).fill("Belgium");
  await page.keyboard.press("Enter");
  await expect(row(page.locator("#pair"), "Germany")).toHaveText("Germanynegative; then negativePositive");
  await expect(figure(page, "Signed resistance")).toHaveText(/^0\.\d+$/);
});

test("the learned predictor scores a list of pairs, explains one, and takes a test file", async ({ page }) => {
  await openSample(page, "An online community");
  await show(page, "Predict");
  for (const key of ["surprises", "pair_list"]) await unfold(page, key);
  await openSettings(page, "learned");
  const [from, to, sign] = await page.locator("#surprises tbody tr").first().getByRole("cell").allTextContents();
  await drop(page.locator("#pair_list .attachment"), `${from},${to}\n${from},nobody\n`, "pairs.csv");
  await expect(page.locator("#pair_list tbody tr")).toHaveText([/(Posi|Nega)tiveNot scored/, /–Not scored/]);
  await expect(page.locator("#pair_list")).toContainText("already links 1 listed pair");
  await drop(page.locator("#learned .attachment"), `${from},${to},${sign === "Negative" ? -1 : 1}\n`, "test.csv");
  await expect(page.locator("#learned")).toContainText("Tested on the 1 link of your file");
  await expect(page.locator("#learned .finding")).toContainText("gets 0% of them right");
  await page.getByLabel("From").fill(from);
  await page.getByLabel("To", { exact: true }).fill(to);
  await page.keyboard.press("Enter");
  await expect(page.locator("#pair .finding")).toContainText(`exists, and is ${sign.toLowerCase()}`);
  const stranger = (await page.locator("#surprises tbody tr").nth(1).getByRole("cell").nth(1).textContent()) ?? "";
  await page.getByLabel("From").fill(to);
  await page.getByLabel("To", { exact: true }).fill(stranger);
  await page.keyboard.press("Enter");
  await expect(page.getByRole("table", { name: "Main reasons" })).toContainText(stranger);
});
