// Tables that are more than a source, a target and a sign.

import { readFileSync } from "node:fs";
import AxeBuilder from "@axe-core/playwright";
import type { Page } from "@playwright/test";
import { fileBehind } from "../../www/state/shared-addresses.ts";
import { drop, expect, figure, pick, SMALL, settled, show, test } from "./support.ts";

const panel = (page: Page) => page.getByRole("dialog");
const field = (page: Page, label: string) => panel(page).getByLabel(label, { exact: true });
const choose = (page: Page, label: string, option: string) => field(page, label).selectOption({ label: option });
const roles = (page: Page) => panel(page).locator("th option:checked");
const account = (page: Page) => page.locator(".provenance");
const review = (page: Page) => page.getByRole("button", { name: "Review import" }).click();
const input = (name: string) => readFileSync(`tests/inputs/${name}`);

test("each column shows its role, and can be given another", async ({ page }) => {
  await pick(page, "from,to,sign,count,start,end\na,b,1,7,1990,1995\nb,c,-1,3,1992,1999\n");
  await expect(account(page)).toContainText("may hold weights: column “count”");
  await review(page);
  await expect(roles(page)).toHaveText(["Source", "Target", "Sign", "Not used", "Time", "End"]);
  await choose(page, "Role of count", "Weight");
  await expect(account(page)).not.toContainText("may hold weights");
  await choose(page, "Role of end", "Not used");
  await expect(account(page)).not.toContainText("Each tie holds");
  await expect(roles(page)).toHaveText(["Source", "Target", "Sign", "Weight", "Time", "Not used"]);
  expect((await new AxeBuilder({ page }).include("dialog").analyze()).violations).toEqual([]);
});

test("a motion can be made an attribute", async ({ page }) => {
  await pick(page, "name,a,b,c,d,party\nAsh,y,n,y,y,D\nElm,n,y,y,n,R\nFir,y,n,n,n,D\n");
  await review(page);
  await expect(roles(page)).toHaveText(["Member", "Votes", "Votes", "Votes", "Votes", "Attribute"]);
  await choose(page, "Role of d", "Attribute");
  await expect(account(page)).toContainText("9 links kept");
});

test("a form asks which columns are which, and offers to merge spellings", async ({ page }) => {
  await pick(page, 'Name,Q1,Q2\nAsh,"Elm, Hazel",Oak\nElm,Ash,Oak\nHazel,Ash,Elm\nOak,Hazle,\n');
  await choose(page, "“Q1”", "Positive");
  await choose(page, "“Q2”", "Negative");
  await panel(page).getByRole("button", { name: "Open the network" }).click();
  await expect(figure(page, "Nodes")).toHaveText("5");
  await review(page);
  await expect(roles(page)).toHaveText(["Respondent", "Positive", "Negative"]);
  await panel(page).getByRole("button", { name: "Merge them" }).click();
  await expect(account(page)).toContainText("Spellings were merged: “Hazle” for “Hazel”");
});

test("the sample class opens", async ({ page }) => {
  await page.getByRole("button", { name: "A school class" }).click();
  await expect(account(page)).toContainText("120 nominations read = 120 links kept");
});

test("many unknown words take one answer", async ({ page }) => {
  await pick(page, input("many-relation-words.csv"));
  await choose(page, "Every unknown word", "No link");
  await panel(page).getByRole("button", { name: "Open the network" }).click();
  await expect(account(page)).toContainText("14 links kept + 59 neutral");
});

test("a table of nodes is added to the open network, and other links replace it", async ({ page }) => {
  await pick(page, SMALL);
  await settled(page);
  await drop(page.locator("body"), "Who,House\nAda,red\nBo,red\nCy,blue\n", "houses.csv");
  await expect(account(page)).toContainText("houses.csv describes 3 of the 4 nodes");
  await drop(page.locator("body"), "Who,House\nAda,red\nBo,red\nCy,blue\nDi,red\n", "houses.csv");
  await expect(account(page)).toContainText("houses.csv describes 4 of the 4 nodes");
  await expect(account(page)).toContainText("Kept in this browser");
  await page.reload();
  await expect(account(page)).toContainText("houses.csv describes 4 of the 4 nodes");
  await drop(page.locator("body"), "source,target,sign\nAda,Bo,1\nBo,Cy,-1\n", "other.csv");
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("other.csv");
});

test("ties that last are in every period that they span", async ({ page }) => {
  await pick(page, input("ties-that-last.csv"));
  await settled(page);
  await show(page, "Time");
  await expect(page.getByRole("alert")).toHaveCount(0);
  await page.goto(page.url().replace("&view=time", "&from=1995&until=1996"));
  await expect(figure(page, "Links")).toHaveText("4");
});

test("the page says where a Parquet file can be read", async ({ page }) => {
  await pick(page, input("snappy.parquet"), "links.parquet");
  await expect(page.getByRole("alert")).toContainText("frenemy report");
});

test("the address of a file on Zenodo leads to its content", () => {
  const content = "https://zenodo.org/api/records/12/files/my%20ties.csv/content";
  const pages = [
    "records/12/files/my%20ties.csv?download=1",
    "record/12/files/my%20ties.csv",
    "records/12/preview/my%20ties.csv",
  ];
  for (const address of [content, ...pages.map((path) => `https://zenodo.org/${path}`)]) {
    const { url, name } = fileBehind(new URL(address));
    expect([url.href, name]).toEqual([content, "my ties.csv"]);
  }
  expect(() => fileBehind(new URL("https://zenodo.org/records/12"))).toThrow("one of its files");
});
