// Kinds of group, suspects, triads, and moving through time.

import { downloaded, enter, expect, figure, openSample, pick, settled, show, test, unfold } from "./support.ts";

/** Four circles of twelve friends, with a few links of either sign between them. */
function circles(): string {
  const rows = ["source,target,sign"];
  for (let from = 0; from < 48; from++) {
    for (let to = 0; to < from; to++) {
      if (from % 4 === to % 4) rows.push(`n${from},n${to},1`);
      else if ((from * 7 + to * 3) % 23 === 0) rows.push(`n${from},n${to},${from % 5 ? 1 : -1}`);
    }
  }
  return rows.join("\n");
}

test("the answer on groups leads, and a community is saved or filtered to in one click", async ({ page }) => {
  await pick(page, circles());
  await settled(page);
  await show(page, "Groups");
  await expect(page.locator("#groups .finding")).toContainText("divides into four communities");
  const members = await downloaded(page, page.getByRole("button", { name: "CSV: Community 2" }));
  expect(String(members).match(/^n\d+,/gm)).toHaveLength(12);
  await page.getByRole("button", { name: "Filter: Community 2" }).click();
  await expect(page.locator(".filters .chip")).toHaveText("Community 2");
  await expect(page).toHaveURL(/#data=local:\d+&view=groups&group=Community\+2&v=3$/);
  await page.reload();
  await show(page, "Summary");
  await expect(figure(page, "Nodes")).toHaveText("12");
  await expect(figure(page, "Links")).toHaveText("66");
});

test("marks change the list of suspects, and survive a reload", async ({ page }) => {
  await openSample(page, "A guild");
  const worst = await page.locator("#standing-card .bars button").first().innerText();
  await show(page, "Nodes");
  await enter(page.getByLabel("Mark a node as bad"), worst);
  await expect(page.locator("#suspects .finding")).toContainText(/the 1 known one.*cannot be scored/);
  await settled(page);

  const names = page.getByRole("table", { name: "To review" }).locator("td.name");
  const [first, second] = await names.allInnerTexts();
  await page.getByRole("button", { name: `Fine: ${first}`, exact: true }).click();
  await expect(names.getByText(first, { exact: true })).toHaveCount(0);
  await page.getByRole("button", { name: `Bad: ${second}`, exact: true }).click();
  await page.reload();
  await expect(page.locator("#suspects .finding")).toContainText("the 2 known ones");
  await expect(page.locator("#suspects .prose").first()).toContainText(/liked by \d+/);
});

test("the triads that stand out are drawn", async ({ page }) => {
  await openSample(page, "An online community");
  await show(page, "Balance");
  await unfold(page, "triads");
  await expect(page.locator(".triads li").first()).toContainText(/Commoner|Rarer/);
  expect(await page.locator(".triads svg").first().locator("path").count()).toBeGreaterThanOrEqual(3);
});

test("a drag across the timeline filters to those periods", async ({ page }) => {
  await openSample(page, "A guild");
  await show(page, "Time");
  const chart = page.locator("#timeline canvas").first();
  await chart.dragTo(chart, { sourcePosition: { x: 200, y: 150 }, targetPosition: { x: 350, y: 150 } });
  await expect(page).toHaveURL(/from=202\d-\d\d-01.*until=202\d-\d\d-01/);
});

test("the map plays through the periods", async ({ page }) => {
  await openSample(page, "A guild");
  await show(page, "Map");
  await expect(page.locator(".player")).toContainText("All periods");
  await page.getByRole("button", { name: "Play through time" }).click();
  await expect(page.locator(".player")).toContainText("2021");
  await page.getByRole("button", { name: "Pause" }).click();
  await expect(page.locator("#map h3")).toContainText("in the colours of all periods");
  await page.getByRole("slider").press("End");
  await expect(page.locator("#map h3")).toHaveText("Map of the network");
});

test("Find takes a part of a name", async ({ page }) => {
  await openSample(page, "The Great War");
  await show(page, "Map");
  await enter(page.getByLabel("Find"), "serb");
  await expect(page.locator(".profile-head h2")).toHaveText("Serbia");
});
