// The proof's buttons, and the views that only some files have.

import { downloaded, expect, figure, openSample, pick, settled, show, test, unfold } from "./support.ts";

test("a proved frustration comes with its certificate", async ({ page }) => {
  await openSample(page, "The Great War");
  await show(page, "Groups");
  await unfold(page, "balance");
  await expect(page.locator("#balance .figures")).toContainText("proved");
  const certificate = await downloaded(page, page.getByRole("button", { name: "Download the certificate" }));
  const cycles = String(certificate).trim().split("\n");
  const total = cycles.reduce((sum, line) => sum + Number.parseFloat(line), 0);
  await expect(figure(page, "Frustration")).toHaveText(String(Math.ceil(total - 1e-6)));
  for (const line of cycles) expect(line.split("\t").length).toBeGreaterThan(3);
});

test("a file with times and weights has a timeline, a forecast and a switch for its weights", async ({ page }) => {
  // Everybody rates everybody, and from the fourth wave on every third node is disliked.
  const rows = ["source,target,rating,time"];
  for (let from = 0; from < 42; from++) {
    for (let to = 0; to < 42; to++) {
      const wave = from % 6;
      const sign = to % 3 === 0 && wave >= 3 ? -1 : 1;
      if (from !== to) rows.push(`n${from},n${to},${sign * (1 + ((from * to) % 5))},${2000 + wave}`);
    }
  }
  await pick(page, rows.join("\n"));
  await settled(page);

  await show(page, "Time");
  await expect(page.locator("#timeline .finding")).toContainText(
    /negative share of the ratings rose from 0% before 2003 to 3\d\.\d%/,
  );
  await expect(page.locator("#turns .finding")).toContainText("The reputation of 14 nodes fell");
  await show(page, "Predict");
  // The dislike begins in the last wave of training, too late to be learned, and the finding has to admit that.
  await expect(page.locator("#forecast .finding")).toContainText(/cannot be predicted.*against 0\.854.*starts at 2004/);
  await show(page, "Nodes");
  await unfold(page, "popular");
  await page.getByLabel("Use weights").check();
  await expect(page.locator("#popular thead")).toContainText("weighted");
});
