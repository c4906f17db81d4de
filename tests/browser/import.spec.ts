import AxeBuilder from "@axe-core/playwright";
import type { Page } from "@playwright/test";
import { expect, figure, pick, SMALL, shared, test } from "./support.ts";

const panel = (page: Page) => page.getByRole("dialog");
const field = (page: Page, label: string) => panel(page).getByLabel(label, { exact: true });
const choose = (page: Page, label: string, option: string) => field(page, label).selectOption({ label: option });
const chosen = (page: Page, label: string) => field(page, label).locator("option:checked");
const press = (page: Page, name: string) => panel(page).getByRole("button", { name }).click();
const review = (page: Page) => page.getByRole("button", { name: "Review import" }).click();
const account = (page: Page) => panel(page).getByRole("region", { name: "Summary" }).locator("dd");
const fileInput = (page: Page) => page.locator(".opener input[type=file]");

async function expectAccessible(page: Page) {
  expect((await new AxeBuilder({ page }).include("dialog").analyze()).violations).toEqual([]);
}

test("a clean file asks nothing, and its guesses can be changed and undone", async ({ page }) => {
  await pick(page, SMALL);
  await expect(figure(page, "Links")).toHaveText("6");
  await expect(panel(page)).toHaveCount(0);
  await review(page);
  await expect(chosen(page, "Separator")).toHaveText("Comma");
  await expect(panel(page).getByRole("row").nth(1).getByRole("cell")).toHaveText(["2", "Ada", "Bo", "1"]);

  await choose(page, "Direction", "Undirected");
  await expect(account(page)).toHaveText(["6", "5", "1", "0", "0", "0"]);
  await choose(page, "Role of target", "Source");
  await expect(chosen(page, "Role of source")).toHaveText("Target");
  await choose(page, "Separator", "Tab");
  await expect(panel(page).getByRole("alert")).toContainText("only one column");
  await press(page, "Undo my changes");
  await expect(account(page)).toHaveText(["6", "6", "0", "0", "0", "0"]);
});

test("the summary adds up, with the line of each row left out", async ({ page }) => {
  await pick(page, `${SMALL}Ada,Bo,2\nCy,Cy,1\nDi,Bo,NA\n<b>Lee</b>, Jo,Bo,1\n`);
  await review(page);
  await expect(account(page)).toHaveText(["10", "6", "1", "1", "1", "1"]);
  await panel(page).getByText("Examples of what was merged").click();
  await expect(panel(page).getByRole("listitem")).toContainText(["Line 11<b>Lee</b>, Jo,Bo,1there are 4 columns"]);
  await expectAccessible(page);
});

test("ratings ask for their neutral point, which the keyboard can give and a reload keeps", async ({ page }) => {
  await pick(page, "rater,rated,stars\na,b,5\nb,c,1\nc,a,3\nc,d,2\n");
  await expect(field(page, "Neutral point")).toHaveValue("3");
  await expect(field(page, "Neutral point")).toBeFocused();
  await expectAccessible(page);
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.type("2.5");
  await page.keyboard.press("Enter");
  await expect(figure(page, "Links")).toHaveText("4");
  await expect(page.getByText("Kept in this browser")).toBeVisible();
  await page.reload();
  await review(page);
  await expect(field(page, "Neutral point")).toHaveValue("2.5");
});

test("unknown words are mapped before the network opens", async ({ page }) => {
  await pick(page, "a,b,mentor\nb,c,rival\nc,a,friend\nc,d,cousin\n");
  await expect(chosen(page, "“friend”")).toHaveText("Positive");
  await choose(page, "“mentor”", "Positive");
  await choose(page, "“rival”", "Negative");
  await press(page, "Open the network");
  await expect(field(page, "“cousin”")).toBeFocused();
  await choose(page, "“cousin”", "No link");
  await press(page, "Open the network");
  await expect(figure(page, "Links")).toHaveText("3");
});

test("many unreadable rows need consent, and cancelling keeps what was open", async ({ page }) => {
  const ragged = SMALL + "x,y,z,1\n".repeat(4);
  await pick(page, "a,b,-1\n");
  await expect(figure(page, "Links")).toHaveText("1");
  await pick(page, ragged);
  await expect(panel(page).getByRole("alert")).toContainText("4 of 10 rows could not be read");
  await press(page, "Cancel");
  await expect(figure(page, "Links")).toHaveText("1");
  await pick(page, ragged);
  await press(page, "Open the rest");
  await expect(figure(page, "Links")).toHaveText("6");
});

test("two unsigned files ask which is the negative one", async ({ page }) => {
  const file = (name: string, content: string) => ({ name, mimeType: "", buffer: Buffer.from(content) });
  await fileInput(page).setInputFiles([file("one.csv", "a,b\nb,d\n"), file("two.csv", "b,c\nc,d\n")]);
  await choose(page, "two.csv", "Negative links");
  await press(page, "Open the network");
  await expect(page.getByText("two.csv was read as the negative links.")).toBeVisible();
  await expect(figure(page, "Links")).toHaveText("4");
});

const PUBLISHED: [files: string, nodes: number, links: number][] = [
  ["slashdot-081106.tsv.gz", 77_350, 516_575],
  ["soc-sign-Slashdot081106.mtx.zip", 77_357, 516_575],
  ["soc-sign-epinions.txt.gz", 131_828, 840_799],
  ["soc-sign-bitcoinotc.csv otc_gt.csv", 5881, 35_592],
  ["slashdot-named/out.test slashdot-named/out.userids slashdot-named/out.trolls", 44_449, 146_980],
  ["formats/out.ucidata-gama", 16, 58],
  ["formats/GAMA.NET", 16, 58],
  ["formats/GAMA.DAT", 16, 58],
  ["formats/Tribes_sym.gml", 16, 58],
  ["formats/GAMAPOS.csv formats/GAMANEG.csv", 16, 58],
  ["formats/Stranke94.net", 10, 45],
  ["formats/sampson.graphml", 18, 33],
  ["formats/LiverPKNDREAM.sif", 40, 58],
  ["formats/potter_relations.csv formats/potter_characters.csv", 65, 451],
  ["formats/trajan_relations.csv", 67, 143],
];

for (const [files, nodes, links] of PUBLISHED) {
  test(`opens ${files}`, async ({ page }) => {
    await fileInput(page).setInputFiles(files.split(" ").map((file) => shared(`data/${file}`)));
    await expect(figure(page, "Nodes")).toHaveText(nodes.toLocaleString("en"));
    await expect(figure(page, "Links")).toHaveText(links.toLocaleString("en"));
  });
}

test("opens formats/tiedie.sif once its arrows are explained", async ({ page }) => {
  await fileInput(page).setInputFiles(shared("data/formats/tiedie.sif"));
  const meanings = {
    "-a>": "Positive",
    "-t>": "Positive",
    "-a|": "Negative",
    "-t|": "Negative",
    "component>": "No link",
  };
  for (const [word, meaning] of Object.entries(meanings)) await choose(page, `“${word}”`, meaning);
  await press(page, "Open the network");
  await expect(figure(page, "Nodes")).toHaveText("164");
  await expect(figure(page, "Links")).toHaveText("432");
});

test("opens formats/potter_graph.json once its direction is given", async ({ page }) => {
  await fileInput(page).setInputFiles(shared("data/formats/potter_graph.json"));
  await choose(page, "Direction", "Undirected");
  await press(page, "Open the network");
  await expect(figure(page, "Links")).toHaveText("330");
});

test("warns of the unreadable rows of formats/wiki-ragged.csv", async ({ page }) => {
  await fileInput(page).setInputFiles(shared("data/formats/wiki-ragged.csv"));
  await expect(page.locator(".provenance .warning")).toContainText("497 of 130,706 rows could not be read");
});
