// Two networks in the page: from two files, and from a column.

import type { Page } from "@playwright/test";
import { expect, figure, pick, settled, test } from "./support.ts";

const HEADER = "source,target,sign";
const press = (page: Page, name: string) => page.getByRole("button", { name, exact: true }).click();

/** Two camps of ten, with the first `switched` nodes in the other one. */
function camps(switched: number, ending = ""): string[] {
  const camp = (node: number) => node < 10 !== node < switched;
  const row = (one: number, other: number) => `n${one},n${other},${camp(one) === camp(other) ? 1 : -1}${ending}`;
  return Array.from({ length: 20 }, (_, one) => Array.from({ length: one }, (_, other) => row(one, other))).flat();
}

async function dropBoth(page: Page) {
  const file = (name: string, switched: number) => {
    return { name, mimeType: "", buffer: Buffer.from([HEADER, ...camps(switched)].join("\n")) };
  };
  await page
    .locator(".opener input[type=file]")
    .first()
    .setInputFiles([file("early.csv", 0), file("late.csv", 2)]);
}

test("two files can be compared, and stay so after a reload", async ({ page }) => {
  await dropBoth(page);
  await press(page, "Compare them");
  await expect(page.getByText("n0 and n1 changed sides")).toBeVisible();
  await expect(figure(page, "Links flipped")).toHaveText("36");
  await expect(page.getByRole("heading", { name: "Maps of early.csv (left) and late.csv (right)" })).toBeVisible();
  await expect(page.getByText("Kept in this browser")).toBeVisible();

  await page.reload();
  await expect(page.getByText("n0 and n1 changed sides")).toBeVisible();
  await press(page, "Change");
  await press(page, "Stop comparing");
  await expect(page.getByRole("navigation").getByRole("button", { name: "Compare" })).toHaveCount(0);
});

test("two files that are joined are not asked about again", async ({ page }) => {
  await dropBoth(page);
  await press(page, "Join them");
  await expect(page.getByRole("dialog")).toHaveCount(0);
  await expect(page).toHaveURL(/roles/);
  await page.reload();
  await expect(figure(page, "Links")).toHaveText("154");
  await expect(page.getByRole("dialog")).toHaveCount(0);
});

test("a column with three values asks which two to compare", async ({ page }) => {
  const rows = [`${HEADER},topic`, ...camps(0, ",tax"), ...camps(0, ",trade"), ...camps(1, ",war")];
  await pick(page, rows.join("\n"));
  await settled(page);
  await press(page, "Compare with…");
  await page.getByLabel("Compare by").selectOption("topic");
  await page.getByRole("combobox", { name: "Second" }).selectOption("war");
  await press(page, "Compare these");
  await expect(page.getByText("n0 changed sides")).toBeVisible();
});
