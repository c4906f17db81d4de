// Large and awkward networks in the page.

import type { Page } from "@playwright/test";
import { EXTREMES, heavyTailed } from "./generate.ts";
import { choose, inTab, openView, rounded, secondsOf, settled, until, VIEWS } from "./tab.ts";

/** What the page says where it has no result. */
async function printNotes(page: Page): Promise<void> {
  for (const note of await page.locator(".note, .notice").allTextContents()) console.log(`    ${note}`);
}

/** The seconds until a view has its first finding, and until it is complete. The summary's first is the counts. */
async function timeView(page: Page, view: string, open: () => Promise<void>): Promise<void> {
  const first = await secondsOf(async () => {
    await page
      .locator("section.card")
      .evaluateAll((cards) => cards.map((card) => card.setAttribute("data-earlier", "")));
    await open();
    await until(
      page,
      view === "Summary" ? "#counts .figures" : "section.card:not([data-earlier]) .finding:not(.placeholder)",
    );
  });
  const complete = first + (await secondsOf(() => settled(page)));
  console.log(`  ${view}: a first answer at ${rounded(first)} s, complete at ${rounded(complete)} s`);
  await printNotes(page);
}

/** The seconds that the longest job of each kind took, over the summary and these views. */
function stages(network: string, views: string[]): Promise<Record<string, number>> {
  return inTab(async ({ page, peakMemory }) => {
    await timeView(page, "Summary", () => choose(page, network));
    for (const view of views.filter((view) => view !== "Summary")) {
      await timeView(page, view, () => openView(page, view));
    }
    const longest: Record<string, number> = {};
    const jobs = await page.evaluate(() =>
      performance.getEntriesByType("measure").map(({ name, duration }) => ({ name, duration })),
    );
    for (const { name } of jobs) {
      const alike = jobs.filter((job) => job.name === name);
      longest[name] = Math.max(...alike.map(({ duration }) => duration)) / 1000;
    }
    return { ...longest, "Peak memory, MB": peakMemory() };
  });
}

function printStages(longest: Record<string, number>): void {
  console.table(Object.fromEntries(Object.entries(longest).map(([name, value]) => [name, rounded(value)])));
}

export async function growth(): Promise<void> {
  const sizes: Record<string, number>[] = [];
  for (const network of [heavyTailed(80_000, 500_000), heavyTailed(800_000, 5_000_000)]) {
    console.log(network);
    sizes.push(await stages(network, VIEWS));
  }
  const [small = {}, large = {}] = sizes;
  const row = (tenth: number, full = Number.NaN) => ({
    "a tenth": rounded(tenth),
    full: rounded(full),
    growth: rounded(full / tenth),
  });
  console.table(Object.fromEntries(Object.entries(small).map(([name, tenth]) => [name, row(tenth, large[name])])));
}

export async function rated(): Promise<void> {
  console.log("800,000 nodes and 5,000,000 links, with weights and times");
  printStages(await stages(heavyTailed(800_000, 5_000_000, "rated"), [...VIEWS, "Time"]));
}

export async function limit(): Promise<void> {
  console.log("1,500,000 nodes and 10,000,000 links");
  printStages(await stages(heavyTailed(1_500_000, 10_000_000), ["Balance", "Nodes"]));
}

export async function extremes(): Promise<void> {
  for (const [name, network] of Object.entries(EXTREMES)) {
    console.log(name);
    console.log(`  Peak memory: ${(await stages(network(), VIEWS))["Peak memory, MB"]} MB`);
  }
}
