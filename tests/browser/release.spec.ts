// Links and stored files of format 1, as release f8be691 made them. Each opens on what it showed then.

import { expect, figure, SMALL, settled, test } from "./support.ts";

const WAR = "data=sample:great-war";

const TABLES_AND_CHARTS: Record<string, string[]> = {
  "": ["For each node", "Triangles by type", "Clustering coefficients", "Degree distribution", "Pairs by distance"],
  "view=map": ["Map of the network", "By ratings given"],
  "view=factions": ["Map by faction", "Links between factions", "Links that break the pattern"],
  "view=nodes": ["All nodes", "Negative Rank", "Rank correlations"],
  "view=distrust&blacklist=France&min_links=1": ["Lowest Negative Rank", "Average precision"],
  "view=links&rank=4": ["Accuracy against k", "Results by method"],
  "view=predict&source=Japan&target=Belgium": ["Two-step paths"],
};

for (const [keys, titles] of Object.entries(TABLES_AND_CHARTS)) {
  test(`a link of format 1 with ${keys || "no view"} shows what it showed`, async ({ page, site }) => {
    await page.goto(`${site}#${[WAR, keys, "v=1"].filter(Boolean).join("&")}`);
    await settled(page);
    for (const name of titles) await expect(page.getByRole("heading", { name, exact: true }).first()).toBeVisible();
    await expect(page.getByRole("alert")).toHaveCount(0);
  });
}

test("every key of format 1 is still used", async ({ page, site }) => {
  const settings =
    "seed=2&alpha=0.2&beta=0.5&rank=3&holdout=0.4&repeats=1&learned_holdout=0.3&learned_repeats=2&shuffles=30" +
    "&factions=3&exclude=Italy&min_links=1&trust_from=Japan";
  const choices =
    "node=Japan&form=walk&more_measures=true&exact_distances=true&layout=centred&centre=Serbia&links_shown=negative" +
    "&size_by=pn_index&colour_by=camp&unsigned_laplacian=true&source=Japan&target=Italy&recommend_by=a_sym_exp";
  await page.goto(`${site}#${WAR}&view=map&${settings}&${choices}&sort=nr&order=up&find=a&v=1`);
  await settled(page);
  await expect(page.getByRole("alert")).toHaveCount(0);
  await expect(page.locator(".profile-head h2")).toHaveText("Japan");
  await expect(page.locator("#map .finding")).toContainText("Serbia");
  await expect(page.getByLabel("Colour by")).toHaveValue("camp");
  await expect(page.getByLabel("Size by")).toHaveValue("pn_index");
});

test("a map of format 1 keeps the colours that it left unsaid", async ({ page, site }) => {
  await page.goto(`${site}#${WAR}&view=map&v=1`);
  await expect(page.getByLabel("Colour by")).toHaveValue("fmf");
});

test("a link and a stored file of format 1 open", async ({ page, site }) => {
  await page.goto(
    `${site}#data=inline:H4sIAAAAAAACA4uOVkrVSy4uU9IxtIyN5XJMSdRxytcx5AISzpU6uoZcXABvXwl2IgAAAA&view=nodes&sort=name&order=up&find=a&v=1`,
  );
  await expect(page.locator("#nodes td.name")).toHaveText(["Ada"]);
  await page.evaluate(async (text) => {
    const opening = indexedDB.open("frenemy");
    opening.onupgradeneeded = () => opening.result.createObjectStore("files");
    await new Promise((resolve) => opening.addEventListener("success", resolve));
    const store = opening.result.transaction("files", "readwrite").objectStore("files");
    store.put({ format: 1, id: "7", time: 1, kind: "network", names: ["old.csv"], address: { data: "local:7" } }, "7");
    store.put([new File([text], "old.csv")], "files:7");
    await new Promise((resolve) => store.transaction.addEventListener("complete", resolve));
  }, SMALL);
  await page.goto(site);
  await page.getByRole("button", { name: "old.csv" }).click();
  await expect(figure(page, "Links")).toHaveText("6");
});
