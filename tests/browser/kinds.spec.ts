// Other readings that the import offers, and networks of two sides.

import type { Page } from "@playwright/test";
import { expect, figure, pick, settled, show, test } from "./support.ts";

const press = (page: Page, name: string) => page.getByRole("button", { name }).click();

test("a network listed both ways, less one row, can be read as undirected in one click", async ({ page }) => {
  const rows = [0, 1, 2, 3, 4].flatMap((node) => [`${node},${node + 1},-1`, `${node + 1},${node},-1`]);
  await pick(page, rows.slice(1).join("\n"));
  await expect(figure(page, "Links")).toHaveText("9");
  await press(page, "Review import");
  await press(page, "Read as undirected");
  await expect(figure(page, "Links")).toHaveText("5");
});

test("relations whose names give no sign are asked about", async ({ page }) => {
  await pick(page, "dl n=2 nm=2\nlevel labels: lk dlk\ndata:\n0 3 0 0\n0 0 2 0\n");
  await page.getByLabel("“lk”").selectOption({ label: "Positive" });
  await page.getByLabel("“dlk”").selectOption({ label: "Negative" });
  await press(page, "Open the network");
  await expect(figure(page, "Negative")).toHaveText("1");
});

test("a table of roll calls is judged on butterflies, and projects onto its members", async ({ page }) => {
  const bills = Array.from({ length: 12 }, (_, bill) => bill);
  const votes = (member: number) => bills.map((bill) => ((member + bill) % 2 ? "Nay" : "Yea"));
  const members = [0, 1, 2, 3, 4, 5].map((member) => [`m${member}`, member % 2 ? "R" : "D", ...votes(member)]);
  await pick(page, [["member", "party", ...bills.map((bill) => `bill ${bill}`)], ...members].join("\n"));
  await expect(figure(page, "Nodes")).toHaveText("18");
  await show(page, "Balance");
  await expect(page.getByText("100.0% of the cycles of four links are balanced")).toBeVisible();
  await expect(page.getByText("Kinds of triangle")).toHaveCount(0);

  await show(page, "Summary");
  await press(page, "Project onto member");
  await settled(page);
  await expect(figure(page, "Nodes")).toHaveText("6");
  await expect(figure(page, "Negative")).toHaveText("9");
  await page.reload();
  await press(page, "Back to both sides");
  await expect(figure(page, "Nodes")).toHaveText("18");
});
