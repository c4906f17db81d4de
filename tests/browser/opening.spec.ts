// Ways in, bad input, and what happens when work is interrupted.

import { gzipSync } from "node:zlib";
import type { Page } from "@playwright/test";
import { drop, expect, figure, openSample, pick, SMALL, settled, show, test, unfold, VIEWS } from "./support.ts";

/** Large enough that its analysis is still running when the test acts. */
const LARGE = Array.from(
  { length: 300_000 },
  (_, row) => `${row % 50_021} ${(row * row + 7 * row) % 49_999} ${row % 5 ? 1 : -1}`,
).join("\n");

test("a picked, a dropped and a pasted network each go straight to results", async ({ page }) => {
  await pick(page, SMALL);
  await expect(figure(page, "Links")).toHaveText("6");
  await drop(page.locator("body"), gzipSync("# a comment\n1;2;1\n2;3;-1\n2;3;-1\n3;3;1\n"), "edges.gz");
  await expect(page.locator(".provenance")).toContainText("4 rows read = 2 links kept + 1 merged + 1 self-loop");
  await page.evaluate(() => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", "a\tb\t1\nb\tc\t-1\nc\td\t1\n");
    document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  });
  await expect(figure(page, "Links")).toHaveText("3");
  await expect(page.getByRole("dialog")).toHaveCount(0);
});

test("bad input names its cause, and what was open stays open", async ({ page }) => {
  await pick(page, SMALL);
  await settled(page);
  const bad: [Buffer, RegExp][] = [
    [Buffer.from(""), /empty/i],
    [await page.screenshot(), /picture|image/i],
    [Buffer.from("Ada\nBo\nCy\n"), /one column/i],
    [gzipSync(LARGE).subarray(0, 40_000), /cut off/i],
  ];
  for (const [content, cause] of bad) {
    await drop(page.locator("body"), content, "bad.csv");
    await expect(page.locator(".notice, dialog")).toContainText(cause);
    await page.keyboard.press("Escape");
    await expect(page.locator("h1")).toHaveText("edges.csv");
  }
  await show(page, "Nodes");
  await expect(page.locator("#nodes tbody tr")).toHaveCount(4);
});

test("a network of one link shows what is defined, and its names stay text", async ({ page }) => {
  await pick(page, "source,target,sign\n<b>x</b>,y,-1\n");
  await expect(page.locator("#significance-card")).toContainText(/no triangle/i);
  for (const view of VIEWS) {
    await show(page, view);
    await expect(page.locator("main")).not.toContainText(/NaN|undefined\b(?!:| for)|Infinity/);
    await expect(page.locator("main b, [role=alert]")).toHaveCount(0);
  }
  await show(page, "Nodes");
  await expect(page.locator("#standing")).toContainText("No node receives more positive links");
  await page.locator("#nodes").getByRole("button", { name: "<b>x</b>" }).click();
  await expect(page.locator(".profile-head h2")).toHaveText("<b>x</b>");
});

test("a second file replaces the first in mid-analysis, and its workers end", async ({ page }) => {
  await pick(page, LARGE, "large.txt");
  await expect(figure(page, "Nodes")).toHaveText("50,021");
  await expect(page.locator(".status")).toBeVisible();
  const workers = page.workers();
  await drop(page.locator("body"), SMALL);
  await expect(page.locator("h1")).toHaveText("edges.csv");
  await settled(page);
  await expect(page.locator("#standing-card")).toContainText("Di");
  await expect(figure(page, "Nodes")).toHaveText("4");
  await expect.poll(() => page.workers().filter((worker) => workers.includes(worker)).length).toBe(0);
});

/** Makes a worker's next reply fail, as the module does when memory runs out. */
function exhaust() {
  const send = self.postMessage;
  self.postMessage = (message) => {
    if ("progress" in message) return;
    self.postMessage = send;
    throw new WebAssembly.RuntimeError("unreachable");
  };
}

/** Runs `script` at the start of each worker that the page makes after its next reload. */
const inNewWorkers = (page: Page, script: string) =>
  page.addInitScript((script) => {
    const Original = Blob;
    globalThis.Blob = class extends Original {
      constructor(parts, options) {
        super(options?.type === "text/javascript" ? [...parts, `;${script}`] : parts, options);
      }
    };
  }, script);

test("work can be cancelled and taken up again", async ({ page }) => {
  // Jobs are ignored until the page says otherwise, so that none can finish before it is cancelled.
  await page.addInitScript(() => {
    const send = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message, transfer) {
      if (message.name !== "run" || globalThis.jobsMayRun) send.call(this, message, transfer);
    };
  });
  await page.reload();
  await pick(page, SMALL);
  await page.locator("#distances .fold").click();
  await expect(page.locator("#distances .progress")).toBeVisible();
  await page.locator(".status").getByRole("button", { name: "Cancel" }).click();
  await expect(page.locator(".status")).toBeHidden();
  await page.evaluate(() => Object.assign(globalThis, { jobsMayRun: true }));
  await page.locator("#distances").getByRole("button", { name: "Try again" }).click();
  await expect(page.locator("#distances .figures")).toContainText("exact");
});

test("a worker that dies gives a message and a way to go on", async ({ page }) => {
  await openSample(page, "The Great War");
  const [desk, ...runners] = page.workers();
  for (const runner of runners) await runner.evaluate(exhaust);
  await unfold(page, "distances");
  await expect(page.locator("#distances [role=alert]")).toContainText("ran out of memory");
  const retry = page.locator("#distances").getByRole("button", { name: "Try again" });
  await expect(async () => {
    if (await retry.isVisible()) await retry.click({ timeout: 1000 });
    await expect(page.locator("#distances .figures")).toBeVisible({ timeout: 2000 });
  }).toPass();

  await desk.evaluate(() => setTimeout(() => null.crash));
  await page.getByRole("button", { name: "Open the network again" }).click();
  await expect(page.locator("[role=alert]")).toHaveCount(0);
  await show(page, "Summary");
  await expect(figure(page, "Nodes")).toHaveText("16");
});

test("running out of memory while reading leaves the open network open", async ({ page }) => {
  await inNewWorkers(
    page,
    `const answer = onmessage; onmessage = (event) => { if (event.data.args[0]?.[0]?.name === "huge.csv") (${exhaust})(); answer(event); }`,
  );
  await page.reload();
  await pick(page, SMALL);
  await settled(page);
  await pick(page, "a,b,-1\n", "huge.csv");
  await expect(page.getByRole("alert")).toContainText(/huge.csv did not open.*ran out of memory.*command line/);
  await show(page, "Nodes");
  await expect(page.locator("#nodes tbody tr")).toHaveCount(4);
});

test("the pool shrinks to fit memory", async ({ page }) => {
  await page.addInitScript(() => {
    Object.defineProperty(navigator, "hardwareConcurrency", { value: 8 });
    Object.defineProperty(navigator, "deviceMemory", { value: 0.01 });
  });
  await page.reload();
  await openSample(page, "An online community");
  await show(page, "Groups");
  await expect.poll(() => page.workers().length).toBe(2);
});

test("of twenty files in a row, some cancelled, none shows another's results", async ({ page }) => {
  const mismatches = await page.evaluateHandle(() => {
    const found: string[] = [];
    new MutationObserver(() => {
      const [title, finding] = ["h1", "#counts .finding"].map((part) => document.querySelector(part)?.textContent);
      if (finding && !finding.includes(` ${Number.parseInt(title, 10)} nodes`)) found.push(`${title}: ${finding}`);
    }).observe(document.body, { subtree: true, childList: true, characterData: true });
    return found;
  });
  for (let nodes = 100; nodes < 120; nodes++) {
    const ring = Array.from({ length: nodes }, (_, node) => `n${node},n${(node + 1) % nodes},${node % 3 ? 1 : -1}\n`);
    await drop(page.locator("body"), ring.join(""), `${nodes}.csv`);
    if (nodes % 3 === 0) await page.evaluate(() => document.querySelector<HTMLElement>(".status button")?.click());
    if (nodes % 3 === 2) await expect(figure(page, "Nodes")).toHaveText(String(nodes));
  }
  await settled(page);
  await expect(figure(page, "Nodes")).toHaveText("119");
  expect(await mismatches.jsonValue()).toEqual([]);
});

test("the first screen appears before the module has loaded", async ({ page }) => {
  let release = () => {};
  const held = new Promise<void>((resolve) => {
    release = resolve;
  });
  await page.route("**/*.wasm", (route) => held.then(() => route.continue()));
  await page.reload();
  await page.getByRole("button", { name: "The Great War" }).click();
  await expect(page.locator(".status")).toContainText("Opening");
  release();
  await expect(figure(page, "Nodes")).toHaveText("16");
});
