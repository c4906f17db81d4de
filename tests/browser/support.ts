import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { test as base, expect, type Locator, type Page } from "@playwright/test";
import { UNFINISHED, VIEWS } from "../../scripts/page-facts.ts";
import { hostSite } from "../../scripts/static-host.ts";

export { expect, UNFINISHED, VIEWS };

export const SMALL = "source,target,sign\nAda,Bo,1\nBo,Ada,1\nBo,Cy,-1\nAda,Cy,-1\nCy,Di,1\nDi,Ada,-1\n";

/** Every test starts on the first screen, and fails if the page throws or asks another host for anything. */
export const test = base.extend<{ allowedHosts: string[] }, { site: string }>({
  site: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const host = await hostSite();
      await use(host.address);
      host.close();
    },
    { scope: "worker" },
  ],
  allowedHosts: async ({ site }, use) => use([new URL(site).host, ""]),
  page: async ({ page, site, allowedHosts }, use) => {
    const faults: string[] = [];
    page.on("pageerror", (error) => faults.push(String(error)));
    page.on("request", (request) => allowedHosts.includes(new URL(request.url()).host) || faults.push(request.url()));
    await page.goto(site);
    await use(page);
    expect(faults).toEqual([]);
  },
});

/** A path under FRENEMY_SHARED. Skips the test where that is not set. */
export function shared(path: string): string {
  test.skip(!process.env.FRENEMY_SHARED, "needs FRENEMY_SHARED");
  return join(process.env.FRENEMY_SHARED ?? "", path);
}

export async function pick(page: Page, content: string | Buffer, name = "edges.csv") {
  if (await page.getByRole("button", { name: "Open", exact: true }).isVisible()) {
    await page.getByRole("button", { name: "Open", exact: true }).click();
  }
  await page.locator(".opener input[type=file]").setInputFiles({ name, mimeType: "", buffer: Buffer.from(content) });
}

export async function drop(target: Locator, content: string | Buffer, name = "edges.csv") {
  await target.evaluate(
    (element, [base64, name]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))], name));
      for (const type of ["dragover", "drop"]) {
        element.dispatchEvent(new DragEvent(type, { dataTransfer, bubbles: true, cancelable: true }));
      }
    },
    [Buffer.from(content).toString("base64"), name],
  );
}

export const paste = (page: Page, text: string) =>
  page.evaluate((text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    document.activeElement.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  }, text);

export const dropFile = (page: Page, path: string) => drop(page.locator("body"), readFileSync(path), basename(path));

/** Waits until every section on screen is complete and every canvas is drawn. */
export async function settled(page: Page) {
  await expect(page.locator("section.card").first()).toBeVisible();
  await expect(page.locator(UNFINISHED)).toHaveCount(0, {
    timeout: 200_000,
  });
}

export async function show(page: Page, view: string) {
  await page.getByRole("navigation").getByRole("button", { name: view }).click();
  await settled(page);
}

export async function openSample(page: Page, title: "An online community" | "The Great War" | "A guild") {
  await page.getByRole("button", { name: title }).click();
  await settled(page);
}

/** Opens a section that shows only its title. */
export async function unfold(page: Page, key: string) {
  await page.locator(`#${key} .fold`).click();
  await expect(page.locator(`#${key} .fold`)).toHaveAttribute("aria-expanded", "true");
  await settled(page);
}

export const openSettings = (page: Page, key: string) =>
  page.locator(`#${key}`).getByText("Settings", { exact: true }).click();

export async function enter(field: Locator, text: string) {
  await field.fill(text);
  await field.press("Enter");
  await field.blur();
}

export const figure = (page: Page, label: string) =>
  page
    .locator(".figures div", { has: page.locator("dt").getByText(label, { exact: true }) })
    .locator(".value")
    .first();

export async function downloaded(page: Page, button: Locator): Promise<Buffer> {
  const [download] = await Promise.all([page.waitForEvent("download", { timeout: 200_000 }), button.click()]);
  return readFileSync(await download.path());
}

/** Keeps a network as "old.csv", the way that storage format 1 did. */
export async function storeInFormat1(page: Page, text: string) {
  await page.evaluate(async (text) => {
    const opening = indexedDB.open("frenemy");
    opening.onupgradeneeded = () => opening.result.createObjectStore("files");
    await new Promise((resolve) => opening.addEventListener("success", resolve));
    const store = opening.result.transaction("files", "readwrite").objectStore("files");
    store.put({ format: 1, id: "7", time: 1, kind: "network", names: ["old.csv"], address: { data: "local:7" } }, "7");
    store.put([new File([text], "old.csv")], "files:7");
    await new Promise((resolve) => store.transaction.addEventListener("complete", resolve));
  }, text);
}
