// The Links view: its table, and the buttons of rings, bursts and loops.

import { readFileSync } from "node:fs";
import { downloaded, enter, expect, figure, pick, SMALL, settled, show, test } from "./support.ts";

/** Forty members rate each other through a year. Within minutes, eight newcomers all turn on the same five. */
function raid(): string {
  const rows = ["source,target,rating,time"];
  for (let giver = 0; giver < 40; giver++) {
    for (const target of [1, 3, 7, 12, 20, 31].map((gap) => (giver + gap) % 40)) {
      const rating = target >= 5 && (giver + target) % 3 === 0 ? -1 : 2;
      rows.push(`m${giver},m${target},${rating},${1.6e9 + ((giver * 37 + target * 11) % 360) * 86_407}`);
    }
    rows.push(`x${Math.floor(giver / 5)},m${giver % 5},-10,${1.632e9 + 10 * giver}`);
  }
  return rows.join("\n");
}

test("the table of links sorts, searches, has presets and keeps them in the address", async ({ page }) => {
  await pick(page, SMALL);
  await show(page, "Links");
  const rows = page.getByRole("table", { name: "All links" }).locator("tbody tr");
  await expect(rows).toHaveCount(6);

  await page.getByLabel("Show").selectOption("Unreturned");
  await page.getByLabel("Search by name").fill("di");
  await page.locator("#links").getByRole("button", { name: "From" }).click();
  await page.reload();
  await expect(rows).toHaveText([/^CyDiPositiveNo/, /^DiAdaNegativeNo/]);
  const csv = await downloaded(page, page.getByRole("button", { name: "CSV of all links" }));
  expect(csv.toString()).toMatch(/source,target,weight,returned.*\r\nCy,Di,1,0.*\r\nDi,Ada,-1,0.*\r\n$/);
});

test("a ring is marked or filtered to with one click, and a burst leads to its rows and its map", async ({ page }) => {
  await pick(page, raid());
  await show(page, "Links");
  await page.getByRole("button", { name: "Mark as bad: 1" }).click();
  await expect(page.locator("#suspects")).toContainText("x7");

  await show(page, "Links");
  await page.getByRole("button", { name: "Filter: 1" }).click();
  await show(page, "Summary");
  await expect(figure(page, "Nodes")).toHaveText("13");
  await page.goBack();
  await page.goBack();

  await page.getByRole("button", { name: "Rows: m3" }).click();
  await expect(page.getByRole("heading", { name: "m3: 8 negative ratings in 6 minutes" })).toBeInViewport();
  await page.getByRole("button", { name: "Map: m3" }).click();
  await show(page, "Summary");
  await expect(figure(page, "Links")).toHaveText("8");
});

test("a causal loop diagram opens on its loops, and one of them leads to the map", async ({ page }) => {
  await pick(page, readFileSync("src/samples/fishing_town.csv"));
  await page.getByRole("button", { name: "Which feedback loops?" }).click();
  await enter(page.getByLabel("Through"), "Lobbying");
  await expect(page.locator("#loops .finding")).toContainText("Lobbying lies on 1 loop of up to 6 links");

  await enter(page.getByLabel("From", { exact: true }), "Sea temperature");
  await enter(page.getByLabel("To", { exact: true }), "Fish stock");
  await expect(page.locator("#paths .finding")).toContainText("They agree: all are negative.");

  await page.locator("#loops").getByRole("button", { name: "Map" }).click();
  await settled(page);
  await expect(page.locator("#map")).toBeVisible();
  const lit = new URLSearchParams(new URL(page.url()).hash).get("lit");
  expect(JSON.parse(lit ?? "")).toEqual(["Lobbying", "Catch limits", "Lobbying"]);
});
