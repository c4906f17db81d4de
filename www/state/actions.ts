// What the buttons in tables, and the shapes in drawings, do.

import { saveFromEngine } from "../export/save.ts";
import type { Action } from "../generated/frenemy.js";
import { setValues, valuesOf } from "./changes.ts";
import type { Network } from "./hooks.ts";
import { workspace } from "./workspace.ts";

export function act(network: Network, action: Action): void {
  const { analysis, query } = network;
  if (action.kind === "save") {
    const { section, key, title } = action;
    void saveFromEngine(network, { kind: "table", section, key }, title, "csv");
    return;
  }
  if (action.kind === "toggle") {
    const names = valuesOf(query)[action.setting] as string[];
    const others = names.filter((name) => name !== action.name);
    setValues({ [action.setting]: others.length < names.length ? others : [...names, action.name] });
    return;
  }
  analysis.ask<"members">({ ...action, kind: "members" }, query).then(
    (nodes) => setValues({ nodes }),
    (error) => workspace.tell("The group's nodes could not be listed", error),
  );
}
