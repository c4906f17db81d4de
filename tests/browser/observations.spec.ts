// From a table of observations, or a matrix of correlations, to findings and a paragraph on method.

import type { Page } from "@playwright/test";
import { enter, expect, figure, pick, settled, show, test } from "./support.ts";

const press = (page: Page, name: string) => page.getByRole("button", { name }).click();

/** Two traits of three items each, of which the last is reversed, and an age. */
function table(loading: number): string {
  let state = 2009;
  const noise = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647 - 0.5;
  };
  const scale = (level: number) => [1, 1, -1].map((sign) => (sign * loading * level + noise()).toFixed(3));
  const row = () => [...scale(noise()), ...scale(noise()), Math.round(45 + 50 * noise())];
  return [["A1", "A2", "A3", "B1", "B2", "B3", "age"], ...Array.from({ length: 200 }, row)].join("\n");
}

const MATRIX = `,A1,A2,A3,B1,B2,B3
A1,1,.5,-.5,.1,.1,-.1
A2,.5,1,-.5,.1,.1,-.1
A3,-.5,-.5,1,-.1,-.1,.1
B1,.1,.1,-.1,1,.5,-.5
B2,.1,.1,-.1,.5,1,-.5
B3,-.1,-.1,.1,-.5,-.5,1`;

test("a survey gives its scales, how far to trust them, and the method", async ({ page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await pick(page, table(1.2));
  await expect(figure(page, "Nodes")).toHaveText("7");
  await press(page, "Review import");
  await page.getByRole("checkbox", { name: "age" }).uncheck();
  await expect(figure(page, "Nodes")).toHaveText("6");
  await press(page, "Done");
  await settled(page);
  await expect(page.locator("#groups-card")).toContainText("two communities: A1, A2, A3; B1, B2, B3");
  await expect(page.locator("#stability-card")).toContainText("All 6 variables are firm");
  await press(page, "Copy the method");
  await expect
    .poll(() => page.evaluate(() => navigator.clipboard.readText()))
    .toMatch(/200 observations of 6 variables, leaving out age.*graphical lasso.*1,000 nonparametric/);
  await show(page, "Estimate");
  await expect(page.locator("#intervals .evidence")).toHaveText("From 1,000 resamples of the rows.");
});

test("noise is a result, and takes no room for what needs links", async ({ page }) => {
  await pick(page, table(0));
  await settled(page);
  await expect(page.locator(".question")).toHaveText([/No association stands out from chance/]);
  await expect(page.locator("nav button")).toHaveText(["Summary", "Estimate"]);
});

test("a matrix is read by magnitude until weights are switched off, and can be tested", async ({ page }) => {
  await pick(page, MATRIX);
  await expect(page.locator("#groups-card")).toContainText("A1, A2, A3; B1, B2, B3");
  await page.getByLabel("Use weights").uncheck();
  await page.reload();
  await expect(page.locator("#groups-card")).toContainText("A1, A2, B1, B2; A3, B3");

  await press(page, "Review import");
  await enter(page.getByLabel("Number of observations"), "100");
  await page.getByLabel("Links", { exact: true }).selectOption("Plain correlations");
  await expect(figure(page, "Links")).toHaveText("6");
});
