// Lists that return no link, in new links and in those of earlier releases.

import { gzipSync } from "node:zlib";
import type { Page } from "@playwright/test";
import { expect, pick, settled, storeInFormat1, test } from "./support.ts";

/** Every pair of 11 nodes once. With `hasCycles`, about half of them have the larger id first. */
function allPairs(hasCycles: boolean): string {
  const rows = ["source,target,sign"];
  for (let low = 0; low < 11; low++) {
    for (let high = low + 1; high < 11; high++) {
      const ends = hasCycles && (low + high) % 2 ? [high, low] : [low, high];
      rows.push(`n${ends[0]},n${ends[1]},${(low * high) % 3 ? -1 : 1}`);
    }
  }
  return rows.join("\n");
}

function inline(text: string): string {
  return `inline:${gzipSync(`${JSON.stringify([["pairs.csv", text.length]])}\n${text}`).toString("base64url")}`;
}

async function review(page: Page) {
  await settled(page);
  await page.getByRole("button", { name: "Review import" }).click();
}

const chosen = (page: Page, label: string) =>
  page.getByRole("dialog").getByLabel(label, { exact: true }).locator("option:checked");

test("pairs listed once are undirected, with a way back", async ({ page }) => {
  await pick(page, allPairs(false));
  await review(page);
  await expect(chosen(page, "Direction")).toHaveText("Undirected");
  await expect(chosen(page, "The links are")).toHaveText("Relations");
  await page.getByRole("button", { name: "Read as directed" }).click();
  await expect(chosen(page, "The links are")).toHaveText("Opinions");
  await expect(page).toHaveURL(/&v=3$/);
});

test("cycles without a returned link are asked about once", async ({ page }) => {
  await pick(page, allPairs(true));
  await expect(page.getByRole("heading", { name: "Do the links have a direction?" })).toBeVisible();
  await page.getByLabel("Direction", { exact: true }).selectOption("Undirected");
  await page.getByRole("button", { name: "Open the network" }).click();
  await expect(page.getByText("Kept in this browser")).toBeVisible();
  await page.reload();
  await review(page);
  await expect(chosen(page, "Direction")).toHaveText("Undirected");
});

for (const [format, hasCycles] of [
  [1, false],
  [2, false],
  [2, true],
] as const) {
  test(`a link of format ${format} ${hasCycles ? "with" : "without"} cycles stays directed`, async ({ page, site }) => {
    await page.goto(`${site}#data=${inline(allPairs(hasCycles))}&v=${format}`);
    await expect(page).toHaveURL(/&v=3$/);
    await page.reload();
    await review(page);
    await expect(chosen(page, "Direction")).toHaveText("Directed");
    await expect(page.getByRole("button", { name: "Undo my changes" })).toHaveCount(0);
  });
}

test("a file that a release kept stays directed", async ({ page }) => {
  await storeInFormat1(page, allPairs(false));
  await page.reload();
  await page.getByRole("button", { name: "old.csv" }).click();
  await review(page);
  await expect(chosen(page, "Direction")).toHaveText("Directed");
});
