// What the buttons in tables, and the shapes in drawings, do.

import { saveFromEngine } from "../export/save.ts";
import type { Action } from "../generated/frenemy.js";
import { filterToGroup, type Mark, marking, setValues, valuesOf } from "./changes.ts";
import type { Network } from "./hooks.ts";
import { workspace } from "./workspace.ts";

export function act(network: Network, action: Action): void {
  const { analysis, query } = network;
  if (action.kind === "save") {
    const { section, key, title } = action;
    void saveFromEngine(network, { kind: "table", section, key }, title, "csv");
    return;
  }
  if (action.kind === "set") {
    setValues({ view: action.view, show: undefined, ...Object.fromEntries(action.values) });
    scrollTo(0, 0);
    return;
  }
  if (action.kind === "toggle") {
    const isMarked = (valuesOf(query)[action.setting] as string[]).includes(action.name);
    setValues(marking([action.name], isMarked ? undefined : (action.setting as Mark)));
    return;
  }
  analysis.ask<"groups">({ kind: "groups", measure: action.measure }, query).then(
    (names) => filterToGroup(names[action.group - 1] ?? "", action.measure),
    (error) => workspace.tell("The group could not be filtered to", error),
  );
}
