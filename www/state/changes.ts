// Changes to the address that undo others with them.

import { defaultQuery, type Query } from "../generated/frenemy.js";
import { type Change, itemsOf, withChange } from "./address.ts";
import { arrangementOf, withPositionsOf } from "./handiwork.ts";
import { workspace } from "./workspace.ts";

/** The filters that choose nodes after a group is kept. The group's members already reflect them. */
const AFTER_GROUP = ["nodes", "around", "steps", "follow", "min_degree", "largest_component"];

export const valuesOf = (query: Query): Change => Object.assign({}, ...Object.values(query));

/** The values that differ from the command's defaults. Some are the page's defaults for a network, and in no address. */
export function unusualValuesOf(query: Query): Change {
  const defaults = valuesOf(defaultQuery());
  const differs = ([key, value]: [string, unknown]) => JSON.stringify(value) !== JSON.stringify(defaults[key]);
  return Object.fromEntries(Object.entries(valuesOf(query)).filter(differs));
}

/** Makes a change that may lay the map out anew. Dragged nodes then wait for their own layout to return. */
export function rearrange(change: Change): void {
  const [before, after] = [workspace.address, withChange(workspace.address, change)];
  const { moved, arranged } = withPositionsOf(after, before);
  const isLaidOutAnew = arrangementOf(after) !== arrangementOf(before);
  workspace.change({ ...(isLaidOutAnew && { zoom: undefined, lasso: undefined, moved, arranged }), ...change });
}

/** Sets filters, settings or choices. A default leaves the address. */
export function setValues(change: Change): void {
  const usual = defaultQuery();
  const defaults = valuesOf(usual);
  const names = Object.keys(change);
  const isFilter = names.some((name) => name in usual.selection);
  const said = (name: string) => (String(change[name]) === String(defaults[name]) ? undefined : change[name]);
  rearrange({
    ...(isFilter && { period: undefined }),
    ...("layout" in change && { lit: undefined, zoom: undefined, lasso: undefined }),
    ...((isFilter || "colour_by" in change) && { isolate: undefined }),
    ...(isFilter && { chosen: undefined }),
    ...Object.fromEntries(names.map((name) => [name, said(name)])),
  });
}

export const clearFilters = () => setValues({ ...defaultQuery().selection });

/** The filter records what the group was found under, so that it keeps the same members whatever changes later. */
export function filterToGroup(group: string, measure: string): void {
  const { selection, settings } = defaultQuery();
  const isCondition = (key: string) => (key in selection || key in settings) && key !== "known" && key !== "fine";
  const inForce = withChange({}, unusualValuesOf(workspace.opened?.query ?? defaultQuery()));
  const conditions = Object.entries(inForce).filter(([key]) => isCondition(key));
  setValues({
    ...Object.fromEntries(AFTER_GROUP.map((key) => [key, undefined])),
    group,
    group_by: measure,
    group_under: conditions.map(([key, text]) => `${key}=${text}`),
  });
}

/** Where the legend alone has picked the nodes out, they may be a group, and the filter can then name it. */
export function filterToPicked(nodes: string[]): void {
  const { isolate = "", lasso, chosen, period, colour_by: measure = "group" } = workspace.address;
  const isGroup = /^(Camp|Faction|Community|Core|Block) \d+$/.test(isolate) && !lasso && !chosen && !period;
  if (isGroup) filterToGroup(isolate, measure);
  else setValues({ nodes });
}

export type Mark = "known" | "fine";

/** The change that gives these nodes one mark, or none, in place of any that they had. */
export function marking(names: string[], mark: Mark | undefined): Change {
  const changing = new Set<unknown>(names);
  const list = (key: Mark) => [
    ...itemsOf(workspace.address, key).filter((name) => !changing.has(name)),
    ...(key === mark ? changing : []),
  ];
  return { known: list("known"), fine: list("fine") };
}

export function showView(view: string, more: Change = {}): void {
  workspace.change({ view: view === "summary" ? undefined : view, show: undefined, ...more });
  scrollTo(0, 0);
}

export const openProfile = (node: string) => workspace.change({ node });
