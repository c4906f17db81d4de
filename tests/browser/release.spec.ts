// Links and stored files as the releases made them: format 1 by f8be691, and links of format 2 by 9e7eb43. Each opens on
// what it showed then.

import { expect, figure, SMALL, settled, storeInFormat1, test } from "./support.ts";

const WAR = "data=sample:great-war";

const TABLES_AND_CHARTS: Record<string, string[]> = {
  "": ["For each node", "Triangles by type", "Clustering coefficients", "Degree distribution", "Pairs by distance"],
  "view=map": ["Map of the network", "By ratings given"],
  "view=factions": ["Map by camp", "Links between camps", "Links that break the pattern"],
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
  await storeInFormat1(page, SMALL);
  await page.goto(site);
  await page.getByRole("button", { name: "old.csv" }).click();
  await expect(figure(page, "Links")).toHaveText("6");
});

const GUILD = "data=sample:guild";

const HEADINGS_OF_FORMAT_2: Record<string, string[]> = {
  "open=overview,degrees,distances": ["For each node", "Degree distribution", "Pairs by distance"],
  "view=map&colour_by=community&size_by=fans": ["Map of the network"],
  "view=balance&open=triads,walk_balance,clustering": ["Triangles by type", "Clustering coefficients"],
  "view=groups&open=factions,communities,cores&factions=3": ["Ties between communities"],
  "view=nodes": ["Highest signed rank", "Lowest Negative Rank", "All nodes"],
  "view=time&open=two_periods": ["Side by side"],
  "view=predict&open=surprises,weight_prediction": ["Results by method", "Against expectation", "Weights by method"],
  "view=paper&rank=4": ["Signed clustering", "Accuracy against k"],
};

for (const [keys, titles] of Object.entries(HEADINGS_OF_FORMAT_2)) {
  test(`a link of format 2 with ${keys} shows what it showed`, async ({ page, site }) => {
    await page.goto(`${site}#${GUILD}&${keys}&v=2`);
    await settled(page);
    for (const name of titles) await expect(page.getByRole("heading", { name, exact: true }).first()).toBeVisible();
    await expect(page.getByRole("alert")).toHaveCount(0);
  });
}

test("every key that format 2 added is still used", async ({ page, site }) => {
  const keys = new URLSearchParams({
    view: "map",
    min_weight: "1",
    nodes: '["France","Russia","Germany","Serbia","Italy"]',
    around: "France",
    steps: "2",
    min_degree: "1",
    largest_component: "true",
    projection_rule: "signnet",
    projection_threshold: "3",
    all_draws: "true",
    all_trials: "true",
    block_alpha: "0.4",
    pattern: "+-,-+",
    resolution: "2",
    lopsided_cores: "true",
    proof_effort: "2",
    use_weights: "true",
    known: '["Italy"]',
    fine: '["Serbia"]',
    known_where: "side=none",
    attribute: "side",
    before: "1914",
    after: "1918",
    period: "0",
    colour_by: "camp",
    isolate: "Camp 1",
    lasso: "[[-9,-9],[9,-9],[9,9],[-9,9]]",
    moved: '[["France",[0.1,0.2]]]',
    zoom: "0,0,2",
  });
  await page.goto(`${site}#${WAR}&${keys}&v=2`);
  await settled(page);
  await expect(page.getByRole("alert")).toHaveCount(0);
  await expect(page.locator(".filters .chip")).toHaveCount(5);
  await expect(page.getByRole("button", { name: "Put dragged nodes back" })).toBeVisible();

  await page.goto(`${site}#${GUILD}&from=2022-01-01&until=2023-01-01&v=2`);
  await expect(page.locator(".filters .chip")).toHaveText(["from 2022-01-01", "before 2023-01-01"]);
});
