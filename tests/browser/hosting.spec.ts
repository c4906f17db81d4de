// The built site: from a file address, outside the checkout, with a host's own samples, and in Firefox.

import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import puppeteer from "puppeteer-core";
import { findBrowser } from "../../scripts/browsers.ts";
import { hostSite } from "../../scripts/static-host.ts";
import { expect, figure, openSample, pick, SMALL, shared, show, test, UNFINISHED, unfold, VIEWS } from "./support.ts";

let outside: string;
test.beforeEach(() => {
  outside = mkdtempSync(join(tmpdir(), "frenemy-"));
});
test.afterEach(() => rmSync(outside, { recursive: true }));

const builtModule = () => readdirSync("dist").find((name) => name.endsWith(".wasm"));
const isNamedByPage = (part: string) => readFileSync("dist/index.html", "utf8").includes(part);

/** Runs the build's last step again, with a folder of samples, on the module that is already built. */
function buildWithSamples(folder: string): string {
  // It optimises the whole module again.
  test.slow();
  const site = join(outside, "site");
  mkdirSync(site);
  cpSync("www/generated", site, { recursive: true });
  cpSync("index.html", join(site, "index.html"));
  cpSync(join("dist", builtModule()), join(site, "frenemy_bg.wasm"));
  execFileSync("node_modules/.bin/tsx", ["scripts/bundle.ts"], {
    env: { ...process.env, TRUNK_STAGING_DIR: site, FRENEMY_SAMPLES: folder },
  });
  return site;
}

test("the one-file build works alone, from a file address, with no network", async ({ page, context }) => {
  cpSync("dist/frenemy.html", join(outside, "frenemy.html"));
  await context.setOffline(true);
  await page.goto(pathToFileURL(join(outside, "frenemy.html")).href);
  await openSample(page, "The Great War");
  await show(page, "Groups");
  await unfold(page, "balance");
  await expect(figure(page, "Frustration")).toHaveText("2");
  await pick(page, SMALL);
  await expect(figure(page, "Links")).toHaveText("6");
  await page.getByRole("button", { name: "Manual" }).click();
  await page.getByRole("dialog").getByRole("link", { name: "Exploring", exact: true }).click();
  await expect(page.getByRole("dialog").getByRole("heading", { name: "Exploring a network" })).toBeInViewport();
});

test("every section's definition leads to a heading of the manual, and the manual's own links hold", async ({
  page,
}) => {
  const links = new Set<string>();
  await openSample(page, "A guild");
  for (const view of await page.locator("nav button").allTextContents()) {
    await show(page, view);
    for (const key of await page.locator(".folded").evaluateAll((all) => all.map(({ id }) => id)))
      await unfold(page, key);
    for (const summary of await page.getByText("How this is defined").all()) await summary.click();
    await expect(page.locator(".about a")).toHaveCount(await page.getByText("How this is defined").count());
    for (const link of await page.locator(".about a").all())
      links.add((await link.getAttribute("href")).replace("manual/", ""));
  }
  expect(links.size).toBeGreaterThan(5);
  const read = (name: string) => readFileSync(join("dist/manual", name), "utf8");
  for (const name of readdirSync("dist/manual").filter((name) => name.endsWith(".html"))) {
    for (const [, target] of read(name).matchAll(/(?:href|src)="([\w#][^":]*)"/g))
      links.add(target.replace(/^#/, `${name}#`));
  }
  for (const [name, heading] of [...links].map((link) => link.split("#"))) {
    expect(read(name).includes(heading ? `id="${heading}"` : ""), `${name}#${heading}`).toBe(true);
  }
});

test("a copy of the site analyses a file, and from a file address points to the one-file build", async ({
  page,
  allowedHosts,
}) => {
  cpSync("dist", outside, { recursive: true });
  const host = await hostSite(outside);
  allowedHosts.push(new URL(host.address).host);
  await page.goto(host.address);
  await pick(page, SMALL);
  await unfold(page, "distances");
  await expect(figure(page, "Diameter")).toHaveText("2");
  host.close();
  await page.goto(pathToFileURL(join(outside, "index.html")).href);
  await page.getByRole("link", { name: "frenemy.html" }).click();
  await expect(page.locator(".welcome")).toBeVisible();
});

test("every part is named by its content, the first screen is under 60 kB, and the module under 2.5 MB", () => {
  const parts = readdirSync("dist").filter((name) => !name.endsWith(".html") && !["samples", "manual"].includes(name));
  const kinds = parts.map((name) => name.replace(/-([0-9a-f]{12}|[0-9A-Z]{8})\./, "-*."));
  expect([...new Set(kinds)].sort()).toEqual(["app-*.css", "app-*.js", "frenemy-*.wasm", "part-*.js"]);
  const size = (name: string) => gzipSync(readFileSync(join("dist", name))).length;
  const firstScreen = ["index.html", ...parts.filter(isNamedByPage)];
  expect(firstScreen.reduce((sum, name) => sum + size(name), 0)).toBeLessThan(60_000);
  expect(size(builtModule())).toBeLessThan(2_500_000);
});

test("the first screen needs only the parts that the page names, and says so if another is missing", async ({
  page,
}) => {
  await page.route(/\.(js|wasm)$/, (route) => {
    const name = basename(route.request().url());
    if (isNamedByPage(name)) return route.continue();
    if (name.endsWith(".js")) return route.abort();
  });
  await page.reload();
  await expect(page.getByRole("button", { name: "The Great War" })).toBeVisible();
  await expect(page.getByRole("alert")).toContainText("could not finish loading");
});

test("a host's folder of networks appears as samples, with their credit", async ({ page, allowedHosts }) => {
  const folder = join(outside, "networks");
  mkdirSync(folder);
  writeFileSync(join(folder, "club.csv"), SMALL);
  writeFileSync(
    join(folder, "README.md"),
    "| File | What | Credit |\n|---|---|---|\n| `club.csv` | A club | Synthetic <b>data</b> |\n",
  );
  const host = await hostSite(buildWithSamples(folder));
  allowedHosts.push(new URL(host.address).host);
  await page.goto(host.address);
  await page.getByRole("button", { name: "club.csv A club Synthetic <b>data</b>" }).click();
  await expect(figure(page, "Links")).toHaveText("6");
  await expect(page.locator(".provenance")).toContainText("Synthetic <b>data</b>");
  host.close();
});

test("the folder of real networks serves as samples, labels included", async ({ page, allowedHosts }) => {
  const host = await hostSite(buildWithSamples(shared("data")));
  allowedHosts.push(new URL(host.address).host);
  await page.goto(host.address);
  await page.getByRole("button", { name: /soc-sign-bitcoinotc.*Kumar/ }).click();
  await expect(figure(page, "Nodes")).toHaveText("5,881");
  await show(page, "Nodes");
  await unfold(page, "trolls");
  await expect(page.locator("#trolls .finding")).toContainText("180 known nodes");
  host.close();
});

test("the main flow runs in Firefox", async ({ site }) => {
  const firefox = await puppeteer.launch({ browser: "firefox", executablePath: findBrowser("firefox") });
  try {
    const page = await firefox.newPage();
    const faults: unknown[] = [];
    page.on("pageerror", (error) => faults.push(error));
    const text = (selector: string) =>
      page.evaluate((selector) => document.querySelector(selector)?.textContent, selector);
    const isSettled = () => page.evaluate((selector) => !document.querySelector(selector), UNFINISHED);
    await page.goto(site);
    writeFileSync(join(outside, "edges.csv.gz"), gzipSync(SMALL));
    await (await page.$("input[type=file]")).uploadFile(join(outside, "edges.csv.gz"));
    await expect.poll(() => text("#counts .finding")).toContain("4 nodes and 6 directed links");

    await page.evaluate(() => location.assign("#data=sample:community&v=2"));
    await expect.poll(() => text("#counts .finding")).toContain("3,000 nodes");
    for (const [index, view] of VIEWS.entries()) {
      await page.click(`nav button:nth-child(${index + 1})`);
      await expect.poll(() => text("nav [aria-current]")).toBe(view);
      await expect.poll(isSettled, { timeout: 200_000 }).toBe(true);
      expect([await text("[role=alert]"), (await page.$$("canvas, table")).length > 0]).toEqual([undefined, true]);
      if (view === "Predict") expect(await text("#learned .finding")).toMatch(/AUC of 0\.[89]/);
    }
    expect(faults).toEqual([]);
  } finally {
    await firefox.close();
  }
});
