import AxeBuilder from "@axe-core/playwright";
import type { Page } from "@playwright/test";
import { expect, openSample, settled, show, test, VIEWS } from "./support.ts";

async function expectSound(page: Page) {
  const { violations } = await new AxeBuilder({ page }).analyze();
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  expect(serious.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`)).toEqual([]);
  expect(
    await page.evaluate(() => document.documentElement.scrollWidth - innerWidth),
    "sideways scrolling",
  ).toBeLessThanOrEqual(0);
}

for (const [colorScheme, width] of [
  ["light", 1366],
  ["dark", 360],
] as const) {
  test(`axe finds no serious fault in the ${colorScheme} theme at ${width} pixels`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 800 });
    await expectSound(page);
    await openSample(page, "An online community");
    for (const view of VIEWS) {
      await show(page, view);
      await expectSound(page);
    }
    for (const name of ["Open", "Share", "Export"]) {
      await page.getByRole("button", { name, exact: true }).click();
      await expectSound(page);
      await page.keyboard.press("Escape");
    }
    await page.getByRole("button", { name: "Filter" }).click();
    await page.locator("#rankings td button").first().click();
    await settled(page);
    await expectSound(page);
  });
}

test("the keyboard alone opens a sample, a view and a profile, with visible focus", async ({ page }) => {
  const tabTo = async (text: string) => {
    for (let presses = 0; presses < 80; presses++) {
      await page.keyboard.press("Tab");
      if (
        await page.evaluate(
          (text) => document.activeElement.matches("button") && document.activeElement.textContent.includes(text),
          text,
        )
      )
        break;
    }
    await expect(page.locator(":focus")).toContainText(text);
    await expect(page.locator(":focus")).toHaveCSS("outline-style", "solid");
    await page.keyboard.press("Enter");
    await settled(page);
  };
  for (const text of ["The Great War", "Nodes", "Germany"]) await tabTo(text);
  await expect(page.locator(".profile-head h2")).toBeFocused();
  await page.keyboard.press("Escape");
  await expect(page.locator("main :focus")).toHaveText("Germany");
});
