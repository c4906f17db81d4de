// The page as a user meets it: how soon results come, how long its thread is held, and whether memory stays level.

import type { Page } from "@playwright/test";
import { choose, drop, inTab, median, openView, rounded, secondsOf, settled, until, VIEWS } from "./tab.ts";

/** In a fresh browser: the counts, the picture, and the whole summary. */
async function firstResults(page: Page, network: string): Promise<number[]> {
  const counts = await secondsOf(async () => {
    await choose(page, network);
    await until(page, "#counts .figures");
  });
  const picture = counts + (await secondsOf(() => until(page, "#map canvas[data-drawn=true]")));
  return [counts, picture, picture + (await secondsOf(() => settled(page)))];
}

async function exercise(page: Page, view: string): Promise<void> {
  if (view !== "Map" && view !== "Nodes") return;
  const target = page.locator(view === "Map" ? "#map canvas" : ".node-table");
  await target.hover();
  if (view === "Map") await target.focus();
  for (let step = 0; step < 30; step++) {
    await page.mouse.wheel(0, view === "Map" ? -60 : 900);
    await page.waitForTimeout(30);
  }
  if (view === "Map")
    await target.dragTo(target, { sourcePosition: { x: 100, y: 100 }, targetPosition: { x: 500, y: 300 } });
  else await page.locator(".node-table td button").nth(20).click();
  await settled(page);
  await page.keyboard.press("Escape");
}

/** Each filter is new, and follows the one before it as soon as that has its counts. */
async function filterTimes(page: Page): Promise<number[]> {
  await page.getByRole("button", { name: "Filter" }).click();
  const seconds = [];
  for (const least of [2, 3, 4, 5, 6]) {
    await page.getByLabel("Least links").fill(String(least));
    seconds.push(await page.getByLabel("Least links").evaluate(untilCountsChange));
  }
  return seconds;
}

async function untilCountsChange(field: HTMLElement): Promise<number> {
  const counts = () => document.querySelector("#counts:not([aria-busy=true]) .figures")?.textContent;
  const [before, start] = [counts(), performance.now()];
  field.dispatchEvent(new Event("change", { bubbles: true }));
  while (!counts() || counts() === before) await new Promise((resolve) => setTimeout(resolve, 4));
  return Math.round(performance.now() - start) / 1000;
}

export async function flow(network: string): Promise<void> {
  const runs: number[][] = [];
  for (let run = 0; run < 3; run++) runs.push(await inTab(({ page }) => firstResults(page, network)));
  const [counts, picture, all] = [0, 1, 2].map((index) =>
    median(runs.map((run) => run[index] ?? Number.NaN)).toFixed(2),
  );
  console.log(`From the drop: the counts at ${counts} s, the map at ${picture} s, and the whole summary at ${all} s.`);

  await inTab(async ({ page, peakMemory }) => {
    const tasks = await page.evaluateHandle(() => {
      const durations: number[] = [];
      new PerformanceObserver((list) => durations.push(...list.getEntries().map((task) => task.duration))).observe({
        type: "longtask",
      });
      return durations;
    });
    await choose(page, network);
    const rows: Record<string, object> = {};
    for (const view of VIEWS) {
      const seconds = await secondsOf(() => openView(page, view).then(() => settled(page)));
      await exercise(page, view);
      const longest = await tasks.evaluate((durations) => Math.max(0, ...durations.splice(0)));
      rows[view] = { "complete, s": seconds, "longest task, ms": longest || "under 50" };
    }
    console.table(rows);
    console.log(`Peak memory of the tab: ${peakMemory()} MB.`);

    await openView(page, "Summary").then(() => settled(page));
    console.log(`Five filters in a row update the counts in ${(await filterTimes(page)).join(", ")} s.`);
  });
}

/** Memory is read on the first screen, once every worker has ended, so that only what is left behind counts. */
export async function manyFiles(networks: [string, string]): Promise<void> {
  await inTab(async ({ page, memory }) => {
    const browser = await page.context().newCDPSession(page);
    const rows: Record<string, object> = {};
    for (let index = 1; index <= 60; index++) {
      const network = networks[index % 2] ?? "";
      await drop(page, network);
      if (index % 3 === 0) {
        await page.waitForTimeout(20 * (index % 20));
        await page.evaluate(() => document.querySelector<HTMLElement>(".status button")?.click());
      } else {
        await page.locator("h1", { hasText: network.split("/").pop() }).waitFor();
        await until(page, "#standing-card .bars");
      }
      if (index % 10) continue;
      await page.evaluate(() => document.querySelector<HTMLElement>("button.brand")?.click());
      await page.waitForTimeout(5000);
      await browser.send("HeapProfiler.collectGarbage");
      await page.waitForTimeout(1000);
      rows[`${index} files`] = {
        "tab, MB": memory(),
        "page's heap, MB": rounded((await browser.send("Runtime.getHeapUsage")).usedSize / 2 ** 20),
        "DOM nodes": (await browser.send("Memory.getDOMCounters")).nodes,
        workers: page.workers().length,
      };
    }
    console.table(rows);
  });
}
