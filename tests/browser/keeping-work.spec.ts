// Ordinary actions must not lose what people did, nor do what they did not ask for.

import type { Page } from "@playwright/test";
import { listen } from "../../scripts/static-host.ts";
import { looksLikeLinks } from "../../www/state/pasted.ts";
import { downloaded, enter, expect, figure, openSample, paste, pick, SMALL, settled, show, test } from "./support.ts";

const WAR = "#data=sample:great-war";

const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
const markField = (page: Page) => page.getByLabel("Mark a node as bad");
const kept = (page: Page) => page.locator(".kept li:has(small)");
const inAddress = (page: Page, key: string) =>
  JSON.parse(new URLSearchParams(new URL(page.url()).hash.slice(1)).get(key) ?? "[]");

async function keepFile(page: Page, name: string, content = SMALL) {
  await pick(page, content, name);
  await expect(page.locator(".provenance")).toContainText(new RegExp(`${name}.*Kept in this browser`));
}

async function markCy(page: Page) {
  await show(page, "Nodes");
  await enter(markField(page), "Cy");
  await expect(button(page, "Unmark Cy")).toBeVisible();
}

test("Forget takes one file, and asks before it takes work or several", async ({ page, site }) => {
  await keepFile(page, "marked.csv");
  await markCy(page);
  for (const name of ["b.csv", "c.csv", "d.csv"]) await keepFile(page, name);
  await button(page, "Forget").click();
  await expect(page.locator(".provenance")).toContainText("Not kept");
  await page.goto(site);
  await kept(page).filter({ hasText: "c.csv" }).getByText("Forget").click();
  await expect(kept(page)).toHaveText([/^b.csv/, /^marked.csv.*1 mark/]);

  const questions: string[] = [];
  page.on("dialog", (dialog) => (questions.push(dialog.message()) < 3 ? dialog.dismiss() : dialog.accept()));
  await kept(page).filter({ hasText: "marked.csv" }).getByText("Forget").click();
  await button(page, "Forget them all").click();
  await expect(kept(page)).toHaveCount(2);
  await button(page, "Forget them all").click();
  await expect(kept(page)).toHaveCount(0);
  expect(questions[0]).toMatch(/^Forget marked.csv\? Your marks/);
});

test("a file has one entry, which keeps its marks through Back and through later files", async ({ page, site }) => {
  await keepFile(page, "edges.csv");
  await markCy(page);
  await page.evaluate(() => history.go(-2));
  await expect(page).not.toHaveURL(/known/);
  await page.goto(site);
  await page.getByRole("button", { name: "edges.csv" }).click();
  await expect.poll(() => inAddress(page, "known")).toEqual(["Cy"]);

  for (let other = 0; other < 9; other++) await keepFile(page, `other${other}.csv`);
  await keepFile(page, "edges.csv");
  expect(inAddress(page, "known")).toEqual(["Cy"]);
  await keepFile(page, "edges.csv", SMALL.replace("Di,Ada", "Di,Eve"));
  await expect(figure(page, "Nodes")).toHaveText("5");
  expect(inAddress(page, "known")).toEqual([]);
  await page.goto(site);
  await expect(kept(page).filter({ hasText: "edges.csv" })).toHaveCount(2);
  await expect(kept(page)).toHaveCount(8);
});

test("dragged nodes return with the layout in which they were dragged", async ({ page, site }) => {
  const moved = [["France", [0.1, 0.2]]];
  await page.goto(`${site}${WAR}&view=map&moved=${JSON.stringify(moved)}&v=3`);
  await button(page, "Filter").click();
  await enter(page.getByLabel("Least links"), "5");
  await expect(page.locator(".filters .chip")).toBeVisible();
  expect(inAddress(page, "moved")).toEqual([]);
  await page.reload();
  await page.getByLabel("Layout").selectOption("centred");
  await button(page, "Clear the filters").click();
  await page.getByLabel("Layout").selectOption("sign_aware");
  expect([inAddress(page, "moved"), inAddress(page, "arranged")]).toEqual([moved, []]);
});

test("names are not taken for links", () => {
  const names = ["Ada", "Harry Potter", "Apollo Mission 13", "37, 38, 39", "Harry Potter\nRon Weasley", "row 1\nrow 2"];
  expect(names.filter(looksLikeLinks)).toEqual([]);
  expect([SMALL, "1 2 -1\n2 3 1", "Ada B;Bo C;0.5"].every(looksLikeLinks)).toBe(true);
});

test("a pasted name and a mistyped address leave the network open", async ({ page, allowedHosts }) => {
  const host = await listen((_, response) => response.writeHead(404, { "Access-Control-Allow-Origin": "*" }).end());
  allowedHosts.push(new URL(host.address).host);
  await keepFile(page, "edges.csv");
  await markCy(page);
  await paste(page, `${host.address}egdes.csv`);
  await expect(page.getByRole("alert")).toContainText("404");
  await expect(button(page, "Unmark Cy")).toBeVisible();
  host.close();

  await paste(page, "Harry Potter");
  await expect(page.getByRole("alert")).toContainText("was not opened");
  await expect(page.locator("h1")).toHaveText("edges.csv");
  await button(page, "Open it in place of this network").click();
  await expect(page.locator("h1, dialog h2").last()).toContainText("Pasted text");
});

test("a link to results opens when it is pasted or typed, and a file's name is decoded", async ({
  page,
  allowedHosts,
}) => {
  await paste(page, `https://elsewhere.example/frenemy/${WAR}&node=Japan&v=3`);
  await expect(page.locator(".profile-head h2")).toHaveText("Japan");

  const host = await listen((_, response) =>
    response.writeHead(200, { "Access-Control-Allow-Origin": "*" }).end(SMALL),
  );
  allowedHosts.push(new URL(host.address).host);
  await button(page, "Open").click();
  const link = `https://elsewhere.example/#${new URLSearchParams({ data: `url:${host.address}my%20data.csv`, v: "3" })}`;
  await page.getByLabel("Or read a file from a web address").fill(link);
  await button(page, "Read").click();
  await expect(page.locator("h1")).toHaveText("my data.csv");
  host.close();
});

test("Find acts on Enter alone, and as often as it is asked", async ({ page, site }) => {
  await page.goto(`${site}${WAR}&view=map&v=3`);
  await settled(page);
  await page.getByPlaceholder("Find a node").fill("Italy");
  await page.locator("h1").click();
  await settled(page);
  await expect(page).not.toHaveURL(/node=/);
  for (let time = 0; time < 2; time++) {
    await enter(page.getByPlaceholder("Find a node"), "Japan");
    await expect(page.locator(".profile-head h2")).toHaveText("Japan");
    await button(page, "Close the profile").click();
  }
});

test("marks are typed, pasted, changed and taken back", async ({ page, site }) => {
  await page.goto(`${site}${WAR}&view=nodes&known=["Atlantis"]&fine=["Italy"]&v=3`);
  await button(page, "Unmark Atlantis").click();
  await markField(page).fill("Japan");
  await page.locator("h1").click();
  await settled(page);
  expect(inAddress(page, "known")).toEqual([]);

  await markField(page).fill("");
  await page.keyboard.type("italy\nJapan\nSerbia, Rusia; France\n", { delay: 20 });
  await expect(page.locator("#suspects")).toContainText("No node is called “Rusia”");
  await expect(markField(page)).toHaveValue("Rusia");
  await markField(page).fill("");
  await paste(page, "Ottoman Empire\nBelgium\n");
  await button(page, "Mark").click();
  await expect
    .poll(() => inAddress(page, "known"))
    .toEqual(["Italy", "Japan", "Serbia", "France", "Ottoman Empire", "Belgium"]);
  expect(inAddress(page, "fine")).toEqual([]);

  for (const [index, pause] of [0, 400].entries()) {
    await settled(page);
    await page
      .getByRole("button", { name: /^Fine: / })
      .first()
      .hover();
    for (const clickCount of [1, 2]) {
      await page.mouse.down({ clickCount });
      await page.mouse.up({ clickCount });
      await page.waitForTimeout(pause);
    }
    expect(inAddress(page, "fine")).toHaveLength(index + 1);
  }
});

test("a click that ends the typing of a filter is not lost", async ({ page }) => {
  await openSample(page, "A guild");
  await button(page, "Filter").click();
  await expect(page.locator(".filters")).toContainText(/weight is the mean.* to 5\./);
  const name = await page.locator("#standing-card .bars button").first().innerText();
  await page.getByLabel("Around a node").fill(name);
  await page.getByLabel("Largest component").click({ delay: 600 });
  await page.getByLabel("Direction").selectOption("upstream");
  await expect(page.locator(".filters .chip")).toHaveText([`within 1 step upstream of ${name}`, "largest component"]);
});

test("on a phone, every column and button is on the screen", async ({ page, site }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  const beyond = (selector: string) =>
    page
      .locator(selector)
      .evaluateAll((all) => all.filter((each) => each.getBoundingClientRect().right > innerWidth).length);
  await page.goto(`${site}#data=sample:guild&v=3`);
  const name = await page.locator("#standing-card .bars button").first().innerText();
  await page.goto(`${site}#data=sample:guild&view=nodes&show=suspects,turns&known=["${name}"]&v=3`);
  await expect(page.locator("#turns td").first()).toBeVisible();
  await settled(page);
  expect(await beyond("#suspects :is(td, button), #turns :is(td, button)")).toBe(0);

  await keepFile(page, `${"ratings_of_the_marketplace_".repeat(4)}.csv`);
  expect(await beyond(".top button, .heading *")).toBe(0);
  await button(page, "Open").click();
  await expect(kept(page)).toHaveCount(1);
  expect(await beyond("dialog *")).toBe(0);
});

test("a name that turns the writing round leaves its sentence alone", async ({ page }) => {
  await pick(page, SMALL.replaceAll("Cy", "C\u202ey"));
  await show(page, "Nodes");
  await expect(page.locator("#standing .finding")).toContainText("Cy");
  await page.locator("#nodes").getByRole("button", { name: "Cy" }).click();
  await expect(page).toHaveURL(/node=C%E2%80%AEy/);
  await settled(page);
  expect(await page.locator("body").innerText()).not.toContain("\u202e");
});

test("the printed report has no words that are meant for the screen", async ({ page }) => {
  await openSample(page, "A guild");
  await button(page, "Export").click();
  const html = String(await downloaded(page, page.getByRole("button", { name: "Printable report" })));
  const text = html.replace(/<style>.*<\/style>|<[^>]*>/gs, " ");
  expect(text).toContain("negative");
  expect(text.match(/.{0,40}\b(drag|click|hover|zoom|button|More detail)\b.{0,40}/gi)).toBeNull();
});

test("the page follows the time slider where the browser limits writes to the history", async ({ page, site }) => {
  await page.addInitScript(() => {
    const replace = history.replaceState.bind(history);
    let writes: number[] = [];
    history.replaceState = (...args) => {
      writes = [...writes.filter((time) => time > Date.now() - 10_000), Date.now()];
      if (writes.length > 100) throw new DOMException("Too many writes", "SecurityError");
      replace(...args);
    };
  });
  await page.goto(`${site}#data=sample:guild&view=map&v=3`);
  await page.reload();
  await page.getByRole("slider").evaluate((slider: HTMLInputElement) => {
    for (let step = 0; step < 400; step++) {
      slider.valueAsNumber = step % 4;
      slider.dispatchEvent(new Event("input"));
    }
  });
  await expect(page.getByRole("slider")).toHaveValue("3");
  await expect(page).toHaveURL(/period=3/);
  await show(page, "Summary");
  await expect(page).not.toHaveURL(/view=/);
});
