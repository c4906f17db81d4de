// The summary, the filters above it, and attributes.

import { downloaded, enter, expect, figure, openSample, pick, settled, show, test, VIEWS } from "./support.ts";

test("the cards fill in without moving, lead to their views, and are copied as text", async ({ page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.getByRole("button", { name: "An online community" }).click();
  const places = () =>
    page
      .locator(".summary .card")
      .evaluateAll((cards) => cards.map((card) => JSON.stringify(card.getBoundingClientRect())));
  await expect(page.locator(".question").first()).toBeVisible();
  const before = await places();
  await settled(page);
  expect(await places()).toEqual(before);
  await expect(page.locator(".question .bars")).toHaveCount(before.length - 1);

  await page.getByRole("button", { name: "Copy the findings" }).click();
  await expect(page.getByRole("button", { name: "Copied" })).toBeVisible();
  const copied = await page.evaluate(() => navigator.clipboard.readText());
  expect(copied).toMatch(/^An online community\nThe network has 3,000 nodes.*\nIs it balanced\? The network is more/);
  for (const finding of await page.locator(".question .finding").allTextContents())
    expect(copied).toContain(finding.trim());
  await page.getByRole("button", { name: "Copy the method" }).click();
  await expect
    .poll(() => page.evaluate(() => navigator.clipboard.readText()))
    .toMatch(/^The signed network has 3,000 nodes.*opinions.*Frenemy \d.*Cartwright.*The seed was 1/);
  await page.getByRole("button", { name: "Are there groups?" }).click();
  await expect(page.locator("nav [aria-current]")).toHaveText("Groups");
});

test("one choice changes what the links mean, and with it the words, the cards and the views", async ({ page }) => {
  await openSample(page, "A guild");
  await expect(page.locator("#standing-card")).toContainText("most liked");
  await page.getByLabel("What the links mean").selectOption("associations");
  await expect(page.locator("#groups-card")).toContainText("Which belong together?");
  await page.reload();
  await settled(page);
  await expect(page.locator("nav button")).toHaveText([
    "Summary",
    "Map",
    "Balance",
    "Groups",
    "Nodes",
    "Links",
    "Estimate",
    "Time",
  ]);
  await expect(page.locator(".questions")).not.toContainText(/liked|p = /);
});

test("snapshots are said to be pooled, and one can be chosen", async ({ page }) => {
  const wave = (year: number) =>
    Array.from({ length: 30 }, (_, node) => `n${node},n${(node + 1) % 30},${node < year - 2000 ? -1 : 1},${year}`);
  await pick(page, ["source,target,sign,year", ...[2001, 2002, 2003].flatMap(wave)].join("\n"));
  await expect(page.getByLabel("Snapshot").locator(":checked")).toHaveText("All 3 periods, pooled");
  await page.getByLabel("Snapshot").selectOption("Only 2003");
  await expect(figure(page, "Negative")).toHaveText("3");
  await page.getByLabel("Snapshot").selectOption("Only 2001");
  await expect(figure(page, "Negative")).toHaveText("1");
});

test("filters say what is left, live in the address, are named in exports, and clear in one click", async ({
  page,
}) => {
  await openSample(page, "A guild");
  const whole = await figure(page, "Links").textContent();
  await page.getByRole("button", { name: "Filter", exact: true }).click();
  await enter(page.getByLabel("From time"), "2022-01-01");
  await enter(page.getByLabel("Least weight"), "2");
  await page.getByLabel("Keep the value").selectOption("Hill");
  await enter(page.getByLabel("Least links"), "2");
  await page.getByLabel("Largest component").check();
  await expect(page.locator(".chip")).toHaveText([
    "from 2022-01-01",
    "weight at least 2",
    "team = Hill",
    "at least 2 links",
    "largest component",
  ]);
  await page.reload();
  await settled(page);
  const left = await figure(page, "Links").textContent();
  expect(left).not.toBe(whole);
  await expect(page.locator(".filters")).toContainText(`${left} of ${whole} links`);

  expect(String(await downloaded(page, page.getByRole("button", { name: "SVG of Map" })))).toContain("team = Hill");
  await page.getByRole("button", { name: "Export" }).click();
  const report = String(await downloaded(page, page.getByRole("button", { name: "Printable report" })));
  expect(report).toMatch(new RegExp(`Filters: from 2022.*They leave ${left} of ${whole} links`));
  await page.getByRole("button", { name: "Clear the filters" }).click();
  await expect(figure(page, "Links")).toHaveText(whole);
  await expect(page).toHaveURL(/#data=sample:guild&v=3$/);
});

test("filters that leave nothing are a message in every view", async ({ page }) => {
  await openSample(page, "The Great War");
  await page.getByRole("button", { name: "Filter", exact: true }).click();
  await expect(page.getByLabel(/time|weight|Attribute/)).toHaveCount(0);
  await enter(page.getByLabel("Least links"), "99");
  for (const view of VIEWS) {
    await show(page, view);
    await expect(page.locator("section.card")).toHaveText([/^No link is left/]);
  }
  await enter(page.getByLabel("Least links"), "");
  await enter(page.getByLabel("Around a node"), "Atlantis");
  await expect(page.locator(".obstacle")).toContainText("Atlantis");
  await enter(page.getByLabel("Around a node"), "Serbia");
  await expect(page.locator(".chip")).toHaveText("within 1 step of Serbia");
  await expect(page.locator(".obstacle, [role=alert]")).toHaveCount(0);
});

test("an attribute is a column, a row of the profile and a colour", async ({ page }) => {
  await openSample(page, "A guild");
  await show(page, "Nodes");
  await page.locator("#nodes").getByRole("button", { name: "team" }).click();
  await expect(page.locator("#nodes tbody tr").first()).toContainText("Mill");
  await page.locator("#nodes td button").first().click();
  await expect(page.getByRole("table", { name: "From your file" })).toContainText("teamMill");
  await page.keyboard.press("Escape");
  await show(page, "Map");
  await page.getByLabel("Colour by").selectOption("team");
  await expect(page.locator(".legend button")).toHaveText(["Harbour", "Hill", "Mill"]);
});

test("the tabs all fit a phone", async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await openSample(page, "A guild");
  for (const tab of await page.locator("nav button").all()) await expect(tab).toBeInViewport({ ratio: 1 });
});

test("on a phone, the map's buttons leave its legend free", async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await openSample(page, "A guild");
  for (const view of ["Summary", "Map"]) {
    await show(page, view);
    const [buttons, legend] = await Promise.all(
      [".zoom", ".legend"].map((part) => page.locator(`#map ${part}`).boundingBox()),
    );
    expect(buttons.y + buttons.height).toBeLessThanOrEqual(legend.y);
  }
});
