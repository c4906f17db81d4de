import type { ImportSummary } from "../generated/frenemy.js";

export const formatCount = (count: number) => count.toLocaleString("en");

export const counted = (count: number, noun: string) => `${formatCount(count)} ${noun}${count === 1 ? "" : "s"}`;

export function accountOfRows({
  unit,
  rows_read,
  links_kept,
  merged,
  self_loops,
  neutral,
  unreadable,
  observations,
}: ImportSummary): string {
  if (unit === "pair") {
    const table =
      observations &&
      `${counted(observations.rows, "observation")} of ${counted(observations.variables, "variable")}: `;
    return `${table ?? ""}${formatCount(links_kept)} of ${counted(rows_read, "pair")} linked`;
  }
  const parts = [
    `${counted(links_kept, "link")} kept`,
    merged.count && `${formatCount(merged.count)} merged`,
    self_loops.count && counted(self_loops.count, "self-loop"),
    neutral.count && `${formatCount(neutral.count)} neutral`,
    unreadable.count && `${formatCount(unreadable.count)} unreadable`,
  ];
  return `${counted(rows_read, unit)} read = ${parts.filter(Boolean).join(" + ")}`;
}
