// A case to hand over: saving, restoring, notes, and other data under the same work.

import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import type { Page } from "@playwright/test";
import { findBrowser } from "../../scripts/browsers.ts";
import { zip } from "../../www/export/zip.ts";
import {
  downloaded,
  drop,
  enter,
  expect,
  figure,
  pick,
  SMALL,
  settled,
  show,
  storeInFormat1,
  test,
} from "./support.ts";
import { inWebKit } from "./webdriver.ts";

const HOUSES = "Who,House\nAda,red\nBo,red\nCy,blue\nDi,red\n";

const WORK = {
  import: '{"direction":"undirected"}',
  view: "nodes",
  min_degree: "2",
  seed: "7",
  known: '["Cy","Di"]',
  fine: '["Bo"]',
  notes: '[["Cy","Asked twice & <b>forgot</b>"]]',
  moved: '[["Ada",[0.1,0.2]]]',
  arranged: '[["other",[["Bo",[1,2]]]]]',
};

const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
const addressOf = (page: Page) => Object.fromEntries(new URLSearchParams(new URL(page.url()).hash.slice(1)));
const saved = (page: Page) => downloaded(page, button(page, "Save"));

async function openWithWork(page: Page, site: string) {
  await page.locator(".opener input[type=file]").setInputFiles([
    { name: "tie’s.csv.gz", mimeType: "", buffer: gzipSync(SMALL) },
    { name: "houses.csv", mimeType: "", buffer: Buffer.from(HOUSES) },
  ]);
  await expect(page.locator(".provenance")).toContainText("Kept in this browser");
  await page.goto(`${site}#${new URLSearchParams({ data: addressOf(page).data, ...WORK, v: "3" })}`);
  await expect(button(page, "Unmark Cy")).toBeVisible();
  await settled(page);
}

test("a saved case is an ordinary zip, and restores everything in a clean browser", async ({
  page,
  browser,
  site,
}, info) => {
  await openWithWork(page, site);
  await drop(page.locator("#suspects .attachment"), "Ada\n", "bad.txt");
  await expect(page.locator("#suspects .finding")).toContainText("3 known");
  await settled(page);
  const file = await saved(page);

  writeFileSync(info.outputPath("case.zip"), file);
  const listing = "import sys, zipfile; z = zipfile.ZipFile(sys.argv[1]); print(z.testzip(), *z.namelist())";
  expect(String(execFileSync("python3", ["-X", "utf8", "-c", listing, info.outputPath("case.zip")])).trim()).toBe(
    "None frenemy-case.json data/tie’s.csv.gz data/houses.csv labels/bad.txt",
  );

  const clean = await browser.newPage();
  await clean.goto(site);
  await drop(clean.locator("body"), file, "case.zip");
  await settled(clean);
  expect(addressOf(clean)).toMatchObject(WORK);
  const shown = (own: Page) => own.locator("h1, section.card").allTextContents();
  expect(await shown(clean)).toEqual(await shown(page));
  await expect(clean.locator(".provenance")).toContainText("Kept in this browser");
  await clean.reload();
  await expect(clean.locator("#suspects .finding")).toContainText("3 known");
  await clean.close();
});

test("a case shares the entry of the same work, and never overwrites other work", async ({ page, site }) => {
  await openWithWork(page, site);
  await button(page, "Unmark Di").click();
  const [file, own] = [await saved(page), addressOf(page).data];
  await show(page, "Summary");
  await drop(page.locator("body"), file, "case.zip");
  await expect(page).toHaveURL(/view=nodes/);
  expect(addressOf(page).data).toBe(own);

  await enter(page.getByLabel("Mark a node as bad"), "Ada");
  await expect(button(page, "Unmark Ada")).toBeVisible();
  await drop(page.locator("body"), file, "case.zip");
  await expect(button(page, "Unmark Ada")).toBeHidden();
  await expect(page.locator(".provenance")).toContainText("Kept in this browser");
  await page.goto(site);
  await expect(page.locator(".kept small")).toHaveText([/2 marks · 1 note/, /3 marks · 1 note/]);
});

test("a sample's case keeps its name, its credit and its labels", async ({ page, site }) => {
  await page.goto(`${site}#data=sample:community&view=nodes&v=3`);
  const finding = page.locator("#suspects .finding");
  await expect(finding).toContainText("known ones");
  const [file, known] = [await saved(page), /the \d+ known/.exec(await finding.innerText())[0]];
  await page.goto(site);
  await pick(page, file, "case.zip");
  await expect(page.locator(".provenance")).toContainText(/^An online community.*Synthetic/);
  await expect(finding).toContainText(known);
});

test("a case and a group's filter record the settings that the page implies", async ({ page, site }, info) => {
  const moved = '[["a",[0,0]]]';
  await page.goto(`${site}#${new URLSearchParams({ data: "sample:survey", view: "groups", moved, v: "3" })}`);
  await page.getByLabel("Use weights").first().uncheck();
  await page.getByLabel("Use weights").first().check();
  expect(addressOf(page).moved).toBe(moved);
  await page.getByRole("button", { name: "Filter: Community 1" }).first().click();
  await expect(page).toHaveURL(/group_under=[^&]*use_weights/);

  const file = await saved(page);
  writeFileSync(info.outputPath("case.zip"), file);
  const reading = "import sys, zipfile; print(zipfile.ZipFile(sys.argv[1]).read('frenemy-case.json').decode())";
  const manifest = JSON.parse(
    String(execFileSync("python3", ["-X", "utf8", "-c", reading, info.outputPath("case.zip")])),
  );
  expect(manifest.query).toMatchObject({ group: "Community 1", use_weights: true });
  await drop(page.locator("body"), file, "case.zip");
  await expect(page).toHaveURL(/data=local/);
  expect(addressOf(page).use_weights).toBeUndefined();
});

test("a damaged or newer case gets a clear message, and what is open stays", async ({ page }) => {
  const caseOf = async (manifest: object) =>
    Buffer.from(await (await zip([["frenemy-case.json", new Blob([JSON.stringify(manifest)])]])).arrayBuffer());
  await pick(page, SMALL);
  const whole = await saved(page);
  for (const [file, message] of [
    [whole.subarray(0, -30), "This case is damaged"],
    [await caseOf({ format: 2 }), "newer version"],
    [await caseOf({ format: 1, files: ["data/a.csv"] }), "lacks the file “data/a.csv”"],
  ] as const) {
    await drop(page.locator("body"), file, "case.zip");
    await expect(page.getByRole("alert")).toContainText(message);
    await expect(figure(page, "Links")).toHaveText("6");
  }
});

test("a file that packs too well for the importer's limit is stored as it is", async () => {
  const sizeOf = async (bytes: number) => (await zip([["a", new Blob([new Uint8Array(bytes)])]])).size;
  expect([(await sizeOf(100_000)) < 1000, (await sizeOf(1_000_000)) > 1_000_000]).toEqual([true, true]);
});

test("a note stays through Escape, Back and the kept list", async ({ page, site }) => {
  await pick(page, SMALL);
  await show(page, "Nodes");
  for (const [name, leave] of [
    ["Cy", () => page.keyboard.press("Escape")],
    ["Di", () => page.goBack()],
  ] as const) {
    await page.locator("#nodes").getByRole("button", { name, exact: true }).click();
    await page.getByLabel("Your note").fill(`On <b>${name}</b>`);
    await leave();
    await expect(page.locator(".profile")).toBeHidden();
  }
  await expect(button(page, "2 notes")).toBeVisible();
  await settled(page);
  await page.goto(site);
  await page.getByRole("button", { name: "edges.csv" }).click();
  await button(page, "2 notes").click();
  await expect(page.locator(".notes dd")).toHaveText(["On <b>Cy</b>", "On <b>Di</b>"]);
  await page.getByRole("dialog").getByRole("button", { name: "Di", exact: true }).click();
  await page.getByLabel("Your note").fill("");
  await expect(button(page, "1 note")).toBeVisible();
});

test("a file kept in format 1 opens as it did, and then keeps marks in format 2", async ({ page, site }) => {
  await storeInFormat1(page, "Ada,Bo,1\nBo,Cy,-1\nAda,Cy,-1\n");
  await page.reload();
  await page.getByRole("button", { name: "old.csv" }).click();
  await show(page, "Nodes");
  await enter(page.getByLabel("Mark a node as bad"), "Cy");
  const entry = () =>
    page.evaluate(async () => {
      const result = <T>(request: IDBRequest<T>) =>
        new Promise<T>((resolve) => request.addEventListener("success", () => resolve(request.result)));
      return result((await result(indexedDB.open("frenemy"))).transaction("files").objectStore("files").get("7"));
    });
  const address = { data: "local:7", import: '{"direction_guess":"released"}', known: '["Cy"]' };
  await expect.poll(entry).toMatchObject({ format: 2, names: ["old.csv"], address });
  await page.goto(site);
  await page.getByRole("button", { name: /old.csv.*1 mark/ }).click();
  await expect(page.locator("#counts .finding")).toContainText("3 directed links");
  expect(addressOf(page)).toMatchObject(address);
});

test("other data keeps the rest, and the marked nodes that are gone are named", async ({ page, site }) => {
  await openWithWork(page, site);
  await button(page, "Open").click();
  const later = { name: "later.csv", mimeType: "", buffer: Buffer.from(SMALL.replaceAll("Di", "Eve")) };
  await page.getByLabel("Replace the data").setInputFiles(later);
  await expect(page.locator("h1")).toHaveText("later.csv, houses.csv");
  await expect(page.locator(".gone")).toContainText("1 marked node is not in this data: “Di”");
  expect(addressOf(page)).toMatchObject({ ...WORK, import: expect.stringContaining("undirected") });
  await button(page, "Remove its mark").click();
  await expect(page.locator(".gone")).toBeHidden();
  expect(addressOf(page).known).toBe('["Cy"]');
});

test("an address for a file that is not kept waits for it, through a wrong one", async ({ page, site }) => {
  await page.goto(`${site}#${new URLSearchParams({ data: "local:1", ...WORK, v: "3" })}`);
  await page.getByLabel("Choose the file").setInputFiles({ name: "a.csv", mimeType: "", buffer: Buffer.from("") });
  await expect(page.getByRole("alert")).toContainText("a.csv did not open");
  await button(page, "Dismiss").click();
  await expect(page.getByRole("alert")).toContainText("needs its file");
  await drop(page.locator("body"), SMALL);
  await expect(button(page, "Unmark Cy")).toBeVisible();
  expect(addressOf(page)).toMatchObject(WORK);
  await expect(page.getByRole("alert")).toHaveCount(0);
});

/** Presses Save, opens another network, and drops what was saved. */
const SAVE_AND_DROP = `
  HTMLAnchorElement.prototype.click = () => {};
  URL.createObjectURL = (blob) => {
    const files = [new File([blob], "case.zip")];
    location.assign("#data=sample:class&v=3");
    const drop = Object.assign(new Event("drop", { cancelable: true }), { dataTransfer: { types: ["Files"], files } });
    setTimeout(() => dispatchEvent(drop), 500);
    return "";
  };
  document.querySelector(".top button[title]").click();`;

for (const place of ["a server", "disk"]) {
  test(`a case is saved and opened in WebKit, from ${place}`, async ({ site }) => {
    test.skip(!findBrowser("webkit"), "needs WebKitWebDriver");
    await inWebKit(async (browser) => {
      const shown = () =>
        browser.evaluate<string>("return location.hash + document.querySelector('main')?.textContent");
      const copy = place === "disk" ? pathToFileURL(resolve("dist/frenemy.html")).href : site;
      await browser.open(`${copy}#data=sample:great-war&seed=7&v=3`);
      await expect.poll(shown).toContain("16 nodes");
      await browser.evaluate(SAVE_AND_DROP);
      await expect.poll(shown).toMatch(/^#data=local:\d+&seed=7.*16 nodes/);
    });
  });
}
