// One self-contained, printable page. It is rendered as elements, so a user's text stays text.

import { render } from "preact";
import { accountOfRows, formatCount } from "../app/format.ts";
import { exportedFrame, toSvg } from "../charts/export.ts";
import type { Block, Panel, SectionOutline } from "../generated/frenemy.js";
import type { Opened } from "../state/workspace.ts";
import { Bars, Figures, PlainTable } from "../views/Table.tsx";
import { TeamCards } from "../views/Teams.tsx";
import { Triads } from "../views/Triads.tsx";
import { onPaper } from "./on-paper.ts";

const ROWS = 10;

const SIZES = {
  full: { width: 900, height: 380 },
  half: { width: 480, height: 380 },
  third: { width: 320, height: 290 },
};

async function image(opened: Opened, section: string, panel: Panel, width: keyof typeof SIZES) {
  const size = panel.chart.is_map && panel.has_nodes ? { width: 900, height: 620 } : SIZES[width];
  const frame = exportedFrame(panel, { size, density: 1.5 });
  const svg = await toSvg({ network: opened, section, panel, frame }, "report");
  return <img class={width} alt={panel.chart.title} src={`data:image/svg+xml,${encodeURIComponent(svg)}`} />;
}

async function part(opened: Opened, section: string, block: Block) {
  switch (block.kind) {
    case "figures":
      return <Figures figures={block.figures} />;
    case "note":
    case "offer":
    case "certificate":
      return onPaper(block.text) && <p class="note">{onPaper(block.text)}</p>;
    case "bars":
      return <Bars bars={block.bars} />;
    case "triads":
      return <Triads {...block} />;
    case "teams":
      return <TeamCards teams={block.teams} />;
    case "table": {
      const { table } = block;
      return (
        <div class={block.width === "full" ? "full" : "half"}>
          <h3>{table.title}</h3>
          <p class="muted">
            {table.total > ROWS && `The first ${ROWS} of ${table.total}. `}
            {onPaper(table.caption)}
          </p>
          <PlainTable table={table} rows={ROWS} />
        </div>
      );
    }
    case "map":
      return image(opened, section, block.panel, "full");
    case "all_nodes":
    case "all_links":
      return null;
    case "chart":
      return image(opened, section, block.panel, block.width === "full" ? "full" : "half");
    case "matrix":
      return Promise.all(block.rows.flat().map((panel) => image(opened, section, panel, "third")));
  }
}

async function chapter(opened: Opened, { key, title }: SectionOutline) {
  const section = await opened.analysis.ask<"section">({ kind: "section", key }, opened.query);
  if (section.blocks[0]?.kind === "all_nodes") return null;
  return (
    <section>
      <h2>{title}</h2>
      <p class="finding">
        {onPaper(section.finding || (section.refusal ?? ""))} <span class="evidence">{section.evidence}</span>
      </p>
      <div class="blocks">{await Promise.all(section.blocks.map((block) => part(opened, key, block)))}</div>
      <p class="muted">{onPaper(section.about.join(" "))}</p>
    </section>
  );
}

export async function htmlReport(current: Opened): Promise<string> {
  // The settings may change while the report is made.
  const opened = { ...current };
  const { analysis, query, source } = opened;
  const outline = await analysis.ask<"outline">({ kind: "outline" }, query);
  const ready = outline.views.flatMap((view) => view.sections).filter(({ ready, offered }) => ready && offered);
  const sections = new Map(ready.map((section) => [section.key, section]));
  const chapters = await Promise.all([...sections.values()].map((section) => chapter(opened, section)));
  const { summary } = analysis.info;
  const method = await analysis.ask<"method">({ kind: "method", sections: [...sections.keys()] }, query);
  const body = document.createElement("main");
  render(
    <>
      <h1>{source.title}</h1>
      <p class="muted">{[source.credit, accountOfRows(summary)].filter(Boolean).join(". ")}.</p>
      {outline.filters.length > 0 && (
        <p class="note">
          Filters: {outline.filters.join(", ")}. They leave {formatCount(outline.links)} of{" "}
          {formatCount(analysis.info.links)} links.
        </p>
      )}
      {[...summary.warnings, ...summary.notices].map((text) => (
        <p key={text} class="note">
          {text}
        </p>
      ))}
      {chapters}
      {!!query.choices.notes?.length && (
        <section>
          <h2>Notes on nodes</h2>
          {query.choices.notes.map(([name, note]) => (
            <p key={name}>
              <strong>{name}:</strong> {note}
            </p>
          ))}
        </section>
      )}
      <section>
        <h2>Method</h2>
        <p>{method}</p>
        <p class="muted">
          J. Kunegis, A. Lommatzsch and C. Bauckhage, “The Slashdot Zoo: Mining a Social Network with Negative Edges”,
          Proceedings of WWW 2009, pages 741–750.
        </p>
      </section>
    </>,
    body,
  );
  const title = Object.assign(document.createElement("title"), { textContent: `${source.title}: Frenemy report` });
  return `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
${title.outerHTML}<style>${REPORT_STYLES}</style></head><body>${body.outerHTML}</body></html>`;
}
