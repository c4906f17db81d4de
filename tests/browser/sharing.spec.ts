// The address, share links, and files kept in the browser.

import { randomBytes } from "node:crypto";
import { gzipSync } from "node:zlib";
import type { Browser, Page } from "@playwright/test";
import { listen } from "../../scripts/static-host.ts";
import { drop, expect, figure, openSample, openSettings, pick, SMALL, settled, show, test, unfold } from "./support.ts";

const GRAPHML = '<graphml><graph><edge source="a" target="b"/></graph></graphml>';

async function shareLink(page: Page, holdsData: boolean): Promise<string> {
  await page.getByRole("button", { name: "Share" }).click();
  if (holdsData) {
    await expect(page.getByRole("dialog")).toContainText("This link contains your data");
    await expect(page.getByLabel("Link to these results")).toBeHidden();
    await page.getByRole("button", { name: "Make a link" }).click();
  }
  return page.getByLabel("Link to these results").inputValue();
}

async function expectSameInCleanBrowser(page: Page, browser: Browser, holdsData: boolean) {
  await settled(page);
  const shown = await page.locator("section.card").allTextContents();
  const clean = await browser.newPage();
  await clean.goto(await shareLink(page, holdsData));
  await settled(clean);
  expect(await clean.locator("section.card").allTextContents()).toEqual(shown);
  await clean.close();
}

async function dataHost(allowedHosts: string[]) {
  const host = await listen(({ url }, response) => {
    if (url !== "/private.csv") response.setHeader("Access-Control-Allow-Origin", "*");
    if (url === "/missing.csv") response.writeHead(404).end();
    else if (url === "/notes.graphml") response.end(`${"<!-- a note -->\n".repeat(60)}${GRAPHML}`);
    else response.end(url === "/page" ? "<!DOCTYPE html><html><body>Download</body></html>" : SMALL);
  });
  allowedHosts.push(new URL(host.address).host);
  return host;
}

async function readAddress(page: Page, address: string) {
  await page.getByLabel("Or read a file from a web address").fill(address);
  await page.getByRole("button", { name: "Read", exact: true }).click();
}

test("back, forward and reload follow the address", async ({ page }) => {
  await openSample(page, "The Great War");
  await show(page, "The paper");
  const form = page.getByRole("combobox", { name: "Form" });
  await form.selectOption("walk");
  await page.locator("#rankings").getByRole("button", { name: "Japan" }).first().click();
  await expect(page).toHaveURL(/#data=sample:great-war&view=paper&form=walk&node=Japan&v=3$/);
  await page.reload();
  await expect(page.locator(".profile-head h2")).toHaveText("Japan");
  await page.goBack();
  await expect(page.locator(".profile")).toBeHidden();
  await page.goBack();
  await expect(form).toHaveValue("spectral");
  await page.goForward();
  await expect(form).toHaveValue("walk");
  await page.evaluate(() => history.go(-3));
  await expect(page.locator(".welcome")).toBeVisible();
});

test("a link to a sample opens the same results in a clean browser", async ({ page, browser, site }) => {
  await page.goto(`${site}#data=sample:community&view=nodes&beta=0.5&v=2`);
  await openSettings(page, "popular");
  await expect(page.getByLabel("β, in Negative Rank")).toHaveValue("0.5");
  await openSettings(page, "popular");
  await expectSameInCleanBrowser(page, browser, false);
});

test("a link carries a small dropped network and its labels, once the user is told", async ({ page, browser }) => {
  await pick(page, SMALL);
  await show(page, "Nodes");
  await unfold(page, "trolls");
  await drop(page.locator("#trolls .attachment"), "Cy\n", "labels.txt");
  await expect(page.locator("#trolls .finding")).toContainText("1 known node");
  await expectSameInCleanBrowser(page, browser, true);
});

test("a network too large for a link is offered the alternatives", async ({ page }) => {
  const name = () => `n${randomBytes(8).toString("hex")}`;
  await pick(page, Array.from({ length: 4000 }, (_, row) => `${name()},${name()},${row % 2 ? 1 : -1}`).join("\n"));
  await page.getByRole("button", { name: "Share" }).click();
  await expect(page.getByRole("dialog")).toContainText(/too large.*web address.*report/);
});

test("a file at a web address opens and is shared, and each failure is explained", async ({
  page,
  browser,
  site,
  allowedHosts,
}) => {
  const host = await dataHost(allowedHosts);
  for (const [path, cause] of [
    ["private.csv", "CORS"],
    ["missing.csv", "404"],
    ["page", "a web page, not a data file"],
  ]) {
    await readAddress(page, host.address + path);
    await expect(page.getByRole("alert")).toContainText(cause);
  }
  await readAddress(page, `${host.address}edges.csv`);
  await expect(figure(page, "Links")).toHaveText("6");
  await expectSameInCleanBrowser(page, browser, false);
  await page.goto(`${site}#data=url:${host.address}notes.graphml&v=1`);
  await expect(figure(page, "Links")).toHaveText("1");
  host.close();
});

const reaches = (address: string) =>
  fetch(address).then(
    () => true,
    () => false,
  );

test("once a local file is open, the browser lets neither the page nor its workers reach another host", async ({
  page,
  allowedHosts,
}) => {
  const host = await dataHost(allowedHosts);
  expect(await page.evaluate(reaches, host.address)).toBe(true);
  await pick(page, "a,b,-1\n", "secret.csv");
  await settled(page);
  for (const scope of [page, ...page.workers()]) expect(await scope.evaluate(reaches, host.address)).toBe(false);
  await page.getByRole("button", { name: "Open", exact: true }).click();
  await readAddress(page, `${host.address}edges.csv`);
  await expect(figure(page, "Links")).toHaveText("6");
  host.close();
});

test("a damaged, newer or unsafe link gets a clear message", async ({ page, site }) => {
  const inline = (text: string | Buffer) => gzipSync(text).toString("base64url");
  const whole = inline(`[["edges.csv",${SMALL.length}]]\n${SMALL}`);
  for (const [fragment, message] of [
    [`data=inline:${whole.slice(0, 60)}`, "cut off"],
    [`data=inline:${whole.slice(0, 60)}&v=1`, "damaged"],
    [`data=inline:${inline(Buffer.alloc(21_000_000))}&v=1`, "more than 20 MB"],
    ["data=sample:community&v=4", "newer version"],
    ["data=url:data:text/csv,a,b,1&v=1", "Only addresses that start with http"],
    ["data=local:1&v=1", "not kept in this browser"],
    ["data=sample:atlantis&v=1", "no sample named"],
    [
      `data=inline:${whole}&rank=1e9&layout=spiral&view=globe&more_measures=1&tilt=3&v=1`,
      "rank, layout, view, more_measures, tilt",
    ],
  ]) {
    await page.goto(`${site}#${fragment}`);
    await expect(page.getByRole("alert")).toContainText(message);
  }
  await expect(figure(page, "Links")).toHaveText("6");
});

test("a dropped file survives a reload until it is forgotten", async ({ page }) => {
  await pick(page, SMALL);
  await expect(page.locator(".provenance")).toContainText("Kept in this browser");
  await page.reload();
  await expect(figure(page, "Links")).toHaveText("6");
  await page.getByRole("button", { name: "Forget" }).click();
  await expect(page.locator(".provenance")).toContainText("Not kept");
  await page.reload();
  await expect(page.getByRole("alert")).toContainText("not kept in this browser");
});

test("a kept file opens again with its import choices and its labels", async ({ page, site }) => {
  await pick(page, SMALL);
  await expect(page).toHaveURL(/local:/);
  await page.goto(page.url().replace("&v=3", `&import=${encodeURIComponent('{"direction":"undirected"}')}&v=3`));
  await expect(figure(page, "Links")).toHaveText("5");
  await show(page, "Nodes");
  await unfold(page, "trolls");
  await drop(page.locator("#trolls .attachment"), "Cy\n", "labels.txt");
  await expect(page.locator("#trolls .finding")).toContainText("1 known node");
  await settled(page);
  await page.goto(site);
  await page.getByRole("button", { name: "edges.csv" }).click();
  await expect(figure(page, "Links")).toHaveText("5");
  await show(page, "Nodes");
  await unfold(page, "trolls");
  await expect(page.locator("#trolls .finding")).toContainText("1 known node");
});

for (const [state, method] of [
  ["blocked", "IDBFactory.prototype.open"],
  ["full", "IDBObjectStore.prototype.put"],
]) {
  test(`a ${state} store breaks nothing`, async ({ page }) => {
    await page.addInitScript(`${method} = () => { throw new DOMException("refused", "QuotaExceededError"); }`);
    await page.reload();
    await pick(page, SMALL);
    await expect(page.locator(".provenance")).toContainText("Not kept");
    await expect(figure(page, "Links")).toHaveText("6");
  });
}
