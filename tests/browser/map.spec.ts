// Exploring the map.

import type { Page } from "@playwright/test";
import { downloaded, dropFile, enter, expect, figure, openSample, settled, shared, show, test } from "./support.ts";

const canvasOf = (page: Page) => page.locator("#map canvas");
const picture = (page: Page) => canvasOf(page).evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());

async function redraws(page: Page, act: () => Promise<unknown>) {
  const before = await picture(page);
  await act();
  await expect.poll(() => picture(page)).not.toBe(before);
  await settled(page);
}

async function openMap(page: Page, sample: Parameters<typeof openSample>[1] = "The Great War") {
  await openSample(page, sample);
  await show(page, "Map");
}

/** Flies to a node, closes its profile, and gives its place: the middle of the map. */
async function centreOn(page: Page, name: string) {
  await enter(page.getByLabel("Find"), name);
  await expect(page.locator(".profile-head h2")).toHaveText(name);
  await expect(page).toHaveURL(/zoom=/);
  await page.keyboard.press("Escape");
  await expect(page.locator(".profile")).toBeHidden();
  await settled(page);
  const { width, height } = await canvasOf(page).boundingBox();
  return { x: width / 2, y: height / 2 };
}

/** The names in the exported map, with the boxes that they fill. */
async function exportedNames(page: Page) {
  const svg = String(await downloaded(page, page.getByRole("button", { name: "SVG of Map" })));
  return page.evaluate((svg) => {
    const drawing = document.body.appendChild(new DOMParser().parseFromString(svg, "image/svg+xml").documentElement);
    const names = [...drawing.querySelectorAll("text")].map((text) => ({
      name: text.textContent.trim(),
      box: text.getBoundingClientRect().toJSON(),
    }));
    drawing.remove();
    return names;
  }, svg);
}

test("the controls, the keyboard and a drag each change the picture", async ({ page }) => {
  await openMap(page);
  await expect(page.getByRole("list", { name: "Legend" })).toContainText("Camp 2");
  const canvas = canvasOf(page);
  await redraws(page, () => page.getByLabel("Layout").selectOption("centred"));
  await redraws(page, () => page.getByRole("combobox", { name: "Links", exact: true }).selectOption("negative"));
  await redraws(page, () => page.getByLabel("Colour by").selectOption("nr"));
  await redraws(page, () => canvas.press("+"));
  await redraws(page, () => canvas.press("ArrowLeft"));
  await redraws(page, () =>
    canvas.dragTo(canvas, { sourcePosition: { x: 9, y: 9 }, targetPosition: { x: 150, y: 140 } }),
  );
});

test("a search flies to a node, whose ties light up under the pointer", async ({ page }) => {
  await openMap(page);
  const position = await centreOn(page, "Serbia");
  await redraws(page, () => canvasOf(page).hover({ position }));
  await expect(page.locator(".tooltip strong")).toHaveText("Serbia");
  await canvasOf(page).click({ position });
  await expect(page.locator(".profile-head h2")).toHaveText("Serbia");
});

test("a dragged node stays put, and a box selects it, through a reload", async ({ page }) => {
  await openMap(page);
  const [canvas, sourcePosition] = [canvasOf(page), await centreOn(page, "Serbia")];
  await canvas.dragTo(canvas, { sourcePosition, targetPosition: { x: 30, y: 100 } });
  await expect(page).toHaveURL(/moved=.*Serbia/);
  await page.getByRole("button", { name: "Select with a box" }).click();
  await canvas.dragTo(canvas, { sourcePosition: { x: 20, y: 90 }, targetPosition: { x: 40, y: 110 } });
  await expect(page.locator(".picked-out")).toContainText("1 node selected");

  await page.reload();
  await settled(page);
  await canvas.hover({ position: { x: 30, y: 100 } });
  await expect(page.locator(".tooltip strong")).toHaveText("Serbia");
  const csv = String(await downloaded(page, page.getByRole("button", { name: "CSV of the selected" })));
  expect(
    csv
      .trim()
      .split("\r\n")
      .map((line) => line.split(",")[0]),
  ).toEqual(["Name", "Serbia"]);

  await page.getByRole("button", { name: "Put dragged nodes back" }).click();
  await expect(page).not.toHaveURL(/moved=/);
});

test("a lasso and the legend pick nodes out, to export or filter to", async ({ page }) => {
  await openMap(page);
  await page.getByRole("button", { name: "Select with a lasso" }).click();
  const { x, y, width, height } = await canvasOf(page).boundingBox();
  await page.mouse.move(x + 2, y + 2);
  await page.mouse.down();
  for (const [right, down] of [
    [width - 2, 2],
    [width - 2, height - 2],
    [2, height - 2],
  ])
    await page.mouse.move(x + right, y + down);
  await page.mouse.up();
  await expect(page.locator(".picked-out")).toContainText("16 nodes selected");
  await page.getByRole("button", { name: "Deselect" }).click();

  await page.getByRole("button", { name: "Camp 2" }).click();
  await expect(page.locator(".picked-out")).toContainText("4 nodes selected");
  const names = (await exportedNames(page)).map(({ name }) => name);
  expect([names.includes("Germany"), names.includes("France")]).toEqual([true, false]);
  await page.getByRole("button", { name: "Filter to these" }).click();
  await expect(page.locator(".filters .chip")).toHaveText("Camp 2");
  await show(page, "Summary");
  await expect(figure(page, "Nodes")).toHaveText("4");
});

test("two fingers zoom, and the map fills the window on request", async ({ page }) => {
  await openMap(page);
  const browser = await page.context().newCDPSession(page);
  await browser.send("Emulation.setTouchEmulationEnabled", { enabled: true, maxTouchPoints: 2 });
  const { x, y } = await canvasOf(page).boundingBox();
  const fingers = (gap: number) => [0, 1].map((id) => ({ id, x: x + 10 + id * gap, y: y + 10 }));
  await browser.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: fingers(50) });
  await browser.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: fingers(150) });
  await browser.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  await expect(page).toHaveURL(/zoom=[^&]*,3&/);

  await page.getByRole("button", { name: "Full screen" }).click();
  const size = () =>
    canvasOf(page).evaluate((canvas) => Math.min(canvas.clientWidth / innerWidth, canvas.clientHeight / innerHeight));
  await expect.poll(size).toBeGreaterThan(0.85);
  await page.keyboard.press("Escape");
  await expect.poll(size).toBeLessThan(0.85);
});

test("all 65 characters of the Potter network are named, and no names overlap", async ({ page }) => {
  await page
    .locator("input[type=file]")
    .setInputFiles(["relations", "characters"].map((part) => shared(`data/formats/potter_${part}.csv`)));
  await show(page, "Map");
  const names = (await exportedNames(page)).filter(
    ({ name }) => !/^(Map of|Faction|Camp|Group$|Size:|Outcasts|\d+$|(Positive|Negative) link)/.test(name),
  );
  expect([names.length, names.some(({ name }) => name === "Harry Potter")]).toEqual([65, true]);
  const overlap = (a: DOMRect, b: DOMRect) =>
    a.left < b.right && b.left < a.right && a.top + 1 < b.bottom && b.top + 1 < a.bottom;
  expect(names.filter((one, index) => names.slice(0, index).some((other) => overlap(one.box, other.box)))).toEqual([]);
});

test("on a large map, names multiply on zoom", async ({ page }) => {
  await dropFile(page, shared("data/soc-sign-bitcoinotc.csv"));
  await show(page, "Map");
  const whole = (await exportedNames(page)).length;
  for (let presses = 0; presses < 4; presses++) await redraws(page, () => canvasOf(page).press("+"));
  expect((await exportedNames(page)).length).toBeGreaterThan(whole + 5);
});
