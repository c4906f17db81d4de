// Addresses that people paste, the samples that a build downloads, and Safari's engine.

import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { findBrowser } from "../../scripts/browsers.ts";
import { downloadSamples, PUBLISHED } from "../../scripts/download-samples.ts";
import { findSamples } from "../../scripts/hosted-samples.ts";
import { listen } from "../../scripts/static-host.ts";
import { fileBehind } from "../../www/state/shared-addresses.ts";
import { expect, figure, paste, SMALL, shared, test, UNFINISHED, VIEWS } from "./support.ts";
import { inWebKit } from "./webdriver.ts";

test("a share page leads to the file behind it, or to advice", () => {
  const behind = (address: string) => fileBehind(new URL(`https://${address}`)).url.href.replace("https://", "");
  const sheets = "docs.google.com/spreadsheets/d";
  for (const [given, file] of [
    ["github.com/o/r/blob/main/data/a%20b.csv?plain=1#L3", "raw.githubusercontent.com/o/r/main/data/a%20b.csv"],
    ["github.com/o/r/raw/refs/heads/main/a.csv", "raw.githubusercontent.com/o/r/refs/heads/main/a.csv"],
    ["gist.github.com/o/0a1b", "gist.githubusercontent.com/o/0a1b/raw"],
    ["gist.github.com/o/0a1b/raw/ff/a.csv", "gist.githubusercontent.com/o/0a1b/raw/ff/a.csv"],
    ["www.dropbox.com/scl/fi/x/a.csv?rlkey=k&dl=0", "dl.dropboxusercontent.com/scl/fi/x/a.csv?rlkey=k"],
    [`${sheets}/1a-B/edit?usp=sharing#gid=42`, `${sheets}/1a-B/export?format=csv&gid=42`],
    [`${sheets}/e/2PA/pubhtml`, `${sheets}/e/2PA/pub?output=csv`],
    [`${sheets}/1a-B/export?format=xlsx`, `${sheets}/1a-B/export?format=xlsx`],
    ["example.org/github.com/o/r/blob/main/a.csv", "example.org/github.com/o/r/blob/main/a.csv"],
  ]) {
    expect(behind(given)).toBe(file);
  }
  for (const [given, advice] of [
    ["github.com/o/r/tree/main/data", "Open the data file"],
    ["github.com/o/r/releases/download/v1/a.csv", "Download the file"],
    ["gist.github.com/o/0a1b#file-b-csv", "Raw"],
    ["www.dropbox.com/scl/fo/x/h", "not that of one file"],
    ["drive.google.com/file/d/1/view", "Download the file"],
  ]) {
    expect(() => behind(given)).toThrow(advice);
  }
});

test("a pasted address is read, also where URL.canParse is missing, and a row of addresses is data", async ({
  page,
  allowedHosts,
}) => {
  allowedHosts.push("raw.githubusercontent.com");
  await page.route("https://raw.githubusercontent.com/**", (route) => {
    const status = route.request().url().endsWith("/o/r/main/a.csv") ? 200 : 404;
    return route.fulfill({ status, body: SMALL, headers: { "Access-Control-Allow-Origin": "*" } });
  });
  await page.evaluate(() => Reflect.deleteProperty(URL, "canParse"));
  await paste(page, "https://github.com/o/private/blob/main/a.csv");
  await expect(page.getByRole("alert")).toContainText("has to be public");
  await paste(page, " https://github.com/o/r/blob/main/a.csv\n");
  await expect(figure(page, "Links")).toHaveText("6");
  await paste(page, "https://a.example,https://b.example,-1");
  await expect(figure(page, "Links")).toHaveText("1");
});

test("downloaded samples are checked, and the build goes on without those that fail", async ({ site: _ }, info) => {
  const host = await listen(({ url }, response) =>
    response.writeHead(url === "/gone.gz" ? 404 : 200).end(gzipSync("# a note\n1\t2\t1\n2\t3\t-1\n")),
  );
  const sample = (file: string, links: number) => ({
    file,
    title: file,
    what: "Synthetic",
    credit: "Nobody 2026",
    nodes: 3,
    links,
  });
  const [samples, folder] = [
    [sample("sound.gz", 2), sample("short.gz", 3), sample("gone.gz", 2)],
    info.outputPath("samples"),
  ];
  expect((await downloadSamples(samples, host.address, folder)).join("\n")).toMatch(
    /sound.gz is ready.\n.*should have 3 and 3.\n.*answered 404/,
  );
  expect(readdirSync(folder).sort()).toEqual(["README.md", "sound.gz"]);
  expect(findSamples(folder)).toMatchObject([{ id: "sound.gz", credit: "Nobody 2026" }]);

  host.close();
  const offline = info.outputPath("offline");
  expect((await downloadSamples(samples, host.address, offline))[0]).toContain("there is no connection");
  expect(findSamples(offline)).toEqual([]);
});

test("the published samples have the counts that are asked of them", async ({ site: _ }, info) => {
  const files = [
    readFileSync(shared("data/slashdot-081106.tsv.gz")),
    gzipSync(readFileSync(shared("data/soc-sign-bitcoinotc.csv"))),
  ];
  const host = await listen(({ url }, response) =>
    response.end(files[PUBLISHED.findIndex(({ file }) => url === `/${file}`)]),
  );
  expect(await downloadSamples(PUBLISHED, host.address, info.outputPath("samples"))).toEqual([
    "The Slashdot Zoo is ready.",
    "Bitcoin OTC is ready.",
  ]);
  host.close();
});

for (const place of ["a server", "disk"]) {
  test(`the main flow runs in WebKit, from ${place}`, async ({ site }, info) => {
    test.skip(!findBrowser("webkit"), "needs WebKitWebDriver");
    writeFileSync(info.outputPath("edges.csv.gz"), gzipSync(SMALL));
    writeFileSync(info.outputPath("bad.txt"), "Cy\n");
    await inWebKit(async (browser) => {
      const text = (selector: string) =>
        browser.evaluate<string>("return document.querySelector(arguments[0])?.textContent ?? null", selector);
      const click = (selector: string) => browser.evaluate("document.querySelector(arguments[0]).click()", selector);
      const settle = () => expect.poll(() => text(UNFINISHED), { timeout: 200_000 }).toBe(null);
      await browser.open(place === "disk" ? pathToFileURL(resolve("dist/frenemy.html")).href : site);
      await browser.choose("input[type=file]", info.outputPath("edges.csv.gz"));
      await expect.poll(() => text("#counts .finding")).toContain("4 nodes and 6 directed links");
      await click(`nav button:nth-child(${VIEWS.indexOf("Nodes") + 1})`);
      await expect.poll(() => text("#trolls .fold")).toBeTruthy();
      await click("#trolls .fold");
      await expect.poll(() => text("#trolls .attachment")).toBeTruthy();
      await browser.choose("#trolls .attachment input", info.outputPath("bad.txt"));
      await expect.poll(() => text("#trolls .finding")).toContain("1 known node");

      await browser.evaluate("location.assign('#data=sample:community&v=2')");
      await expect.poll(() => text("#counts .finding")).toContain("3,000 nodes");
      for (const [index, view] of VIEWS.entries()) {
        await click(`nav button:nth-child(${index + 1})`);
        await expect.poll(() => text("nav [aria-current]")).toBe(view);
        await settle();
        expect(await text("[role=alert]")).toBe(null);
        if (view === "Predict") expect(await text("#learned .finding")).toMatch(/AUC of 0\.[89]/);
      }
    });
  });
}
