// Large and awkward networks in the page.

import type { Page } from "@playwright/test";
import { EXTREMES, heavyTailed } from "./generate.ts";
import { choose, inTab, median, openView, rounded, secondsOf, settled, until, VIEWS } from "./tab.ts";

/** What the page says where it has no result. */
async function printNotes(page: Page): Promise<void> {
  for (const note of await page.locator(".note, .notice").allTextContents()) console.log(`    ${note}`);
}

/** Loading, the overview and the rankings. The Network view's other jobs are cancelled, so as to count only these. */
function loadAndRank(network: string): Promise<Record<string, number>> {
  return inTab(async ({ page, memory, peakMemory }) => {
    const empty = memory();
    const seconds = await secondsOf(async () => {
      await choose(page, network);
      await until(page, "#counts .figures");
      await page.evaluate(() => document.querySelector<HTMLElement>(".status button")?.click());
      await openView(page, "Nodes");
      await until(page, "#distrusted table");
    });
    return { "Load, overview and rankings": seconds, "Their memory beyond an empty tab, MB": peakMemory() - empty };
  });
}

/** The seconds that each kind of job took in all, over these views. */
function stages(network: string, views: string[]): Promise<Record<string, number>> {
  return inTab(async ({ page, peakMemory }) => {
    await choose(page, network);
    for (const view of views) {
      console.log(`  ${view}: ${await secondsOf(() => openView(page, view).then(() => settled(page)))} s`);
      await printNotes(page);
    }
    const totals: Record<string, number> = {};
    const jobs = await page.evaluate(() =>
      performance.getEntriesByType("measure").map(({ name, duration }) => ({ name, duration })),
    );
    for (const { name, duration } of jobs) totals[name] = (totals[name] ?? 0) + duration / 1000;
    return { ...totals, "Peak memory, MB": peakMemory() };
  });
}

async function compareSizes(measure: (network: string) => Promise<Record<string, number>>): Promise<void> {
  const sizes: Record<string, number>[] = [];
  for (const network of [heavyTailed(80_000, 500_000), heavyTailed(800_000, 5_000_000)]) {
    console.log(network);
    sizes.push(await measure(network));
  }
  const [small = {}, large = {}] = sizes;
  const row = (tenth: number, full = Number.NaN) => ({
    "a tenth": rounded(tenth),
    full: rounded(full),
    growth: rounded(full / tenth),
  });
  console.table(Object.fromEntries(Object.entries(small).map(([name, tenth]) => [name, row(tenth, large[name])])));
}

/** The smaller size takes about a second, so one run of it would decide the ratio by chance. */
export const essentials = () =>
  compareSizes(async (network) => {
    const runs = [await loadAndRank(network), await loadAndRank(network), await loadAndRank(network)];
    const medianOf = (name: string) => median(runs.map((run) => run[name] ?? Number.NaN));
    return Object.fromEntries(Object.keys(runs[0] ?? {}).map((name) => [name, medianOf(name)]));
  });
export const growth = () => compareSizes((network) => stages(network, VIEWS));

export async function limit(): Promise<void> {
  console.log("1,500,000 nodes and 10,000,000 links");
  const totals = await stages(heavyTailed(1_500_000, 10_000_000), ["Balance", "Nodes"]);
  console.table(Object.fromEntries(Object.entries(totals).map(([name, total]) => [name, rounded(total)])));
}

export async function extremes(): Promise<void> {
  for (const [name, network] of Object.entries(EXTREMES)) {
    console.log(name);
    console.log(`  Peak memory: ${(await stages(network(), VIEWS))["Peak memory, MB"]} MB`);
  }
}
