// What became of every row: five counts that add up to the rows read.

import { formatCount } from "../app/format.ts";
import type { ImportSummary, RowTally } from "../generated/frenemy.js";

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

export function Account({ summary }: { summary: ImportSummary }) {
  const { format, unit, rows_read, links_kept, warnings, notices } = summary;
  const losses: [string, RowTally][] = [
    ["Merged", summary.merged],
    ["Self-loops", summary.self_loops],
    ["Neutral", summary.neutral],
    ["Unreadable", summary.unreadable],
  ];
  const terms: [string, number][] = [
    [`${unit.charAt(0).toUpperCase()}${unit.slice(1)}s read`, rows_read],
    ["Links kept", links_kept],
    ...losses.map(([title, { count }]): [string, number] => [title, count]),
  ];
  return (
    <section class="import-account" aria-label="Summary">
      <p class="muted">Format: {format}</p>
      <dl aria-live="polite">
        {terms.map(([title, count]) => (
          <div key={title} class={count ? undefined : "none"}>
            <dt>{title}</dt>
            <dd>{formatCount(count)}</dd>
          </div>
        ))}
      </dl>
      {warnings.map((warning) => (
        <p key={warning} class="note warning">
          {warning}
        </p>
      ))}
      {notices.length > 0 && <p class="note">{notices.join(" ")}</p>}
      {links_kept < rows_read && (
        <details>
          <summary>Examples of what was merged or left out</summary>
          {losses.map(([title, tally]) => tally.count > 0 && <Examples key={title} title={title} tally={tally} />)}
        </details>
      )}
    </section>
  );
}
