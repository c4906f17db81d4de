// Changes to the address that undo others with them.

import { defaultQuery, type Query } from "../generated/frenemy.js";
import type { Change } from "./address.ts";
import { workspace } from "./workspace.ts";

/** These name places on the map, and mean nothing once it is laid out anew. */
const NO_ARRANGEMENT = { zoom: undefined, lasso: undefined, moved: undefined };
const MOVES_NODES = ["layout", "centre", "seed"];

export const valuesOf = (query: Query): Change => Object.assign({}, ...Object.values(query));

/** Sets filters, settings or choices. A default leaves the address. */
export function setValues(change: Change): void {
  const usual = defaultQuery();
  const defaults = valuesOf(usual);
  const names = Object.keys(change);
  const isFilter = names.some((name) => name in usual.selection);
  const movesNodes = isFilter || names.some((name) => MOVES_NODES.includes(name));
  const said = (name: string) => (String(change[name]) === String(defaults[name]) ? undefined : change[name]);
  workspace.change({
    ...(movesNodes && NO_ARRANGEMENT),
    ...(isFilter && { period: undefined }),
    ...((isFilter || "colour_by" in change) && { isolate: undefined }),
    ...Object.fromEntries(names.map((name) => [name, said(name)])),
  });
}

export const clearFilters = () => setValues({ ...defaultQuery().selection });

export function showView(view: string, more: Change = {}): void {
  workspace.change({ view: view === "summary" ? undefined : view, show: undefined, ...more });
  scrollTo(0, 0);
}

export const openProfile = (node: string) => workspace.change({ node });
