// What the buttons in tables, and the shapes in drawings, do.

import type { Action } from "../generated/frenemy.js";
import { setValues, valuesOf } from "./changes.ts";
import type { Network } from "./hooks.ts";
import { workspace } from "./workspace.ts";

export function act({ analysis, query }: Network, action: Action): void {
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
