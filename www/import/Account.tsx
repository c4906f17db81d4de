// What became of every row: five counts that add up to the rows read.

import { counted, formatCount } from "../app/format.ts";
import type { ImportOptions, ImportSummary, RowTally } from "../generated/frenemy.js";

function Examples({ title, tally: { count, examples } }: { title: string; tally: RowTally }) {
  return (
    <>
      <h3>
        {title}
        {examples.length < count && ` (${examples.length} of ${formatCount(count)})`}
      </h3>
      <ul>
        {examples.map(({ file, line, text, reason }) => (
          <li key={`${file} ${line} ${text}`}>
            <span class="muted">
              {file ? `${file}, line` : "Line"} {formatCount(line)}
            </span>
            <code>{text}</code>
            <span class="muted">{reason}</span>
          </li>
        ))}
      </ul>
    </>
  );
}

interface Props {
  summary: ImportSummary;
  /** Takes up an offer to read the file another way. */
  onAccept: (choice: ImportOptions) => void;
}

export function Account({ summary, onAccept }: Props) {
  const { format, unit, rows_read, links_kept, warnings, notices, offers, node_tables, observations } = summary;
  const losses: [string, RowTally][] = [
    ["Merged", summary.merged],
    ["Self-loops", summary.self_loops],
    ["Neutral", summary.neutral],
    ["Unreadable", summary.unreadable],
  ];
  const leftOut = node_tables
    .flatMap(({ file, unmatched, repeated, ragged }): [string, RowTally][] => [
      [`Unmatched in ${file}`, unmatched],
      [`Repeated in ${file}`, repeated],
      [`Too many cells in ${file}`, ragged],
    ])
    .concat(losses, observations ? [["Rows that were skipped", observations.skipped]] : [])
    .filter(([, { examples }]) => examples.length > 0);
  const hasNoOffer = (text: string) => !offers.some(({ reason }) => reason === text);
  const [plainWarnings, plainNotices] = [warnings.filter(hasNoOffer), notices.filter(hasNoOffer)];
  const lost: [string, RowTally][] = unit === "pair" ? [["Not linked", summary.neutral]] : losses;
  const terms: [string, number][] = [
    [unit === "pair" ? "Pairs of variables" : `${unit.charAt(0).toUpperCase()}${unit.slice(1)}s read`, rows_read],
    ["Links kept", links_kept],
    ...lost.map(([title, { count }]): [string, number] => [title, count]),
  ];
  return (
    <section class="import-account" aria-label="Summary">
      <p class="muted">
        Format: {format}
        {observations && ` (${formatCount(observations.rows)} of ${counted(observations.variables, "variable")})`}
      </p>
      <dl aria-live="polite">
        {terms.map(([title, count]) => (
          <div key={title} class={count ? undefined : "none"}>
            <dt>{title}</dt>
            <dd>{formatCount(count)}</dd>
          </div>
        ))}
      </dl>
      {plainWarnings.map((warning) => (
        <p key={warning} class="note warning">
          {warning}
        </p>
      ))}
      {offers.map(({ reason, action, choice }) => (
        <p key={action} class={`note import-offer${warnings.includes(reason) ? " warning" : ""}`}>
          <span>{reason}</span>
          <button type="button" onClick={() => onAccept(choice)}>
            {action}
          </button>
        </p>
      ))}
      {plainNotices.length > 0 && <p class="note">{plainNotices.join(" ")}</p>}
      {leftOut.length > 0 && (
        <details>
          <summary>Examples of what was merged or left out</summary>
          {leftOut.map(([title, tally]) => (
            <Examples key={title} title={title} tally={tally} />
          ))}
        </details>
      )}
    </section>
  );
}
