// Where the network came from, and what became of each of its rows.

import type { ImportSummary } from "../generated/frenemy.js";
import { type Opened, workspace } from "../state/workspace.ts";

export const formatCount = (count: number) => count.toLocaleString("en");

export function accountOfRows({
  unit,
  rows_read,
  links_kept,
  merged,
  self_loops,
  neutral,
  unreadable,
}: ImportSummary): string {
  const counted = (count: number, noun: string) => `${formatCount(count)} ${noun}${count === 1 ? "" : "s"}`;
  const parts = [
    `${counted(links_kept, "link")} kept`,
    merged.count && `${formatCount(merged.count)} merged`,
    self_loops.count && counted(self_loops.count, "self-loop"),
    neutral.count && `${formatCount(neutral.count)} neutral`,
    unreadable.count && `${formatCount(unreadable.count)} unreadable`,
  ];
  return `${counted(rows_read, unit)} read = ${parts.filter(Boolean).join(" + ")}`;
}

export function Provenance({
  opened: { source, analysis, isKept },
  onReview,
}: {
  opened: Opened;
  onReview: () => void;
}) {
  const { summary } = analysis.info;
  return (
    <div class="provenance">
      <h1>{source.title}</h1>
      <p class="facts muted">
        {source.credit && <span>{source.credit}</span>}
        <span>
          {accountOfRows(summary)}{" "}
          <button type="button" class="link" onClick={onReview}>
            Review import
          </button>
        </span>
        {isKept && (
          <span>
            Kept in this browser{" "}
            <button type="button" class="link" onClick={() => workspace.forget()}>
              Forget
            </button>
          </span>
        )}
        {isKept === false && <span>Not kept: a reload will close it</span>}
      </p>
      {summary.warnings.map((warning) => (
        <p key={warning} class="note warning">
          {warning}
        </p>
      ))}
      {summary.notices.length > 0 && <p class="muted">{summary.notices.join(" ")}</p>}
    </div>
  );
}
