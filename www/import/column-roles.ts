// What a column can be read as, and the choices that make it so.

import type { ColumnRole, ImportOptions, Preview } from "../generated/frenemy.js";
import { withChoice, withSign } from "./choices.ts";

const TITLES: Record<ColumnRole, string> = {
  source: "Source",
  target: "Target",
  both_ends: "Source and target",
  scope: "Part of the target",
  sign: "Sign",
  against: "Subtracted",
  weight: "Weight",
  time: "Time",
  end: "End",
  direction: "Direction",
  positive: "Positive",
  negative: "Negative",
  vote: "Votes",
  attribute: "Attribute",
  unused: "Not used",
};

const VALUE_ROLES = ["sign", "weight", "time", "end"] as const;
const isValue = (role: ColumnRole): role is (typeof VALUE_ROLES)[number] => VALUE_ROLES.some((own) => own === role);

export function roleTitle(role: ColumnRole, { chosen: { shape } }: Preview): string {
  if (role === "source" && shape === "votes") return "Member";
  return role === "source" && shape === "nominations" ? "Respondent" : TITLES[role];
}

/** Always with the role that the column has. An end loses its role only when another column takes it. */
export function rolesOpenTo(role: ColumnRole, { chosen: { shape }, roles }: Preview): ColumnRole[] {
  const others = (): ColumnRole[] => {
    if (shape === "votes") return ["source", "vote", "attribute"];
    if (shape === "nominations") return role === "source" ? [] : ["source", "positive", "negative", "unused"];
    // Graph formats have no choice of ends.
    const ends: ColumnRole[] = shape ? ["source", "target"] : [];
    if (role === "source" || role === "target") return ends;
    if (role === "positive" || role === "negative") return ["positive", "negative", "unused"];
    if (!isValue(role) && role !== "unused") return role === "against" ? ["sign"] : [];
    return [...ends, ...VALUE_ROLES.filter((value) => value !== "end" || roles.includes("time")), "unused"];
  };
  return others().includes(role) ? others() : [role, ...others()];
}

export function withColumnRole(options: ImportOptions, preview: Preview, at: number, role: ColumnRole): ImportOptions {
  const [column = "", former = "unused", { shape }] = [preview.columns[at], preview.roles[at], preview.chosen];
  if (shape === "votes") {
    const listed = (columns: string[] = [], own: ColumnRole) => {
      const next = columns.filter((other) => other !== column).concat(role === own ? column : []);
      return next.length ? next : undefined;
    };
    const names = former === "source" ? "none" : options.source_column;
    return {
      ...options,
      shape,
      source_column: role === "source" ? column : names,
      vote_columns: listed(options.vote_columns, "vote"),
      attribute_columns: listed(options.attribute_columns, "attribute"),
    };
  }
  if (shape === "nominations" && role === "source") return { ...options, shape, source_column: column };
  if (shape === "nominations" || former === "positive" || former === "negative") {
    return withSign(options, column, role === "positive" || role === "negative" ? role : "skip");
  }
  const freed = isValue(former) ? withChoice(options, `${former}_column`, "none") : options;
  return isValue(role) || role === "source" || role === "target" ? withChoice(freed, `${role}_column`, column) : freed;
}
