// A fresh Chromium with the built page in it, and a gauge of the tab's memory.

import { execFileSync } from "node:child_process";
import { chromium, type Page } from "@playwright/test";
import { chromeLaunch } from "../scripts/browsers.ts";
import { UNFINISHED, VIEWS } from "../scripts/page-facts.ts";
import { hostSite } from "../scripts/static-host.ts";

export { VIEWS };

export interface Tab {
  page: Page;
  /** Resident megabytes of the tab's process, which holds the page and all its workers. */
  memory: () => number;
  peakMemory: () => number;
}

/** A blank page lies beside the site, and loads none of it. */
export async function inTab<T>(use: (tab: Tab) => Promise<T>, content: "site" | "blank" = "site"): Promise<T> {
  const [host, browser] = await Promise.all([hostSite(), chromium.launch(chromeLaunch)]);
  const page = await browser.newPage({ viewport: { width: 1366, height: 860 } });
  page.setDefaultTimeout(0);
  // tsx names the functions that it compiles with this helper, which the page lacks.
  await page.addInitScript("globalThis.__name = (named) => named");
  if (content === "blank")
    await page.route("**/blank/", (route) => route.fulfill({ contentType: "text/html", body: "" }));
  await page.goto(content === "blank" ? `${host.address}blank/` : host.address, { waitUntil: "networkidle" });
  const { processInfo } = await (await browser.newBrowserCDPSession()).send("SystemInfo.getProcessInfo");
  const tabs = processInfo.filter(({ type }) => type === "renderer").map(({ id }) => id);
  let peak = 0;
  const memory = () => {
    const sizes = execFileSync("ps", ["-o", "rss=", "-p", tabs.join()], { encoding: "utf8" }).trim().split(/\s+/);
    const now = Math.round(Math.max(...sizes.map(Number)) / 1024);
    peak = Math.max(peak, now);
    return now;
  };
  const gauge = setInterval(memory, 400);
  try {
    return await use({ page, memory, peakMemory: () => Math.max(memory(), peak) });
  } finally {
    clearInterval(gauge);
    await browser.close();
    host.close();
  }
}

export const choose = (page: Page, file: string) => page.locator(".opener input[type=file]").setInputFiles(file);

/** The browser's debugger keeps alive each input that it is given files for, so this gives them all to one. */
export async function drop(page: Page, file: string): Promise<void> {
  await page.evaluate(() => {
    if (document.getElementById("dropped")) return;
    document.body.append(Object.assign(document.createElement("input"), { type: "file", id: "dropped", hidden: true }));
  });
  await page.locator("#dropped").setInputFiles(file);
  await page.locator("#dropped").evaluate((input: HTMLInputElement) => {
    const dataTransfer = new DataTransfer();
    for (const file of input.files ?? []) dataTransfer.items.add(file);
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  });
}

export async function openView(page: Page, view: string): Promise<void> {
  await page.locator("nav").getByRole("button", { name: view }).dispatchEvent("click");
}

/** Waits until `wanted` is on the page and nothing matches `unwanted`. */
export async function until(page: Page, wanted: string, unwanted = "none"): Promise<void> {
  const selectors = { wanted, unwanted };
  await page.waitForFunction(
    ({ wanted, unwanted }) => document.querySelector(wanted) && !document.querySelector(unwanted),
    selectors,
    { polling: 25 },
  );
}

export const settled = (page: Page) => until(page, "section.card", UNFINISHED);

export async function secondsOf(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return Math.round(performance.now() - start) / 1000;
}

export const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1] ?? Number.NaN;
export const rounded = (value: number) => Number(value.toPrecision(3));
