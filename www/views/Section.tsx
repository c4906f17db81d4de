// One section: its finding, its settings, and the blocks that the engine has filled so far.

import type { ComponentChildren } from "preact";
import { useRef } from "preact/hooks";
import { Failure, Waiting } from "../app/Status.tsx";
import { ChartPanel } from "../charts/ChartPanel.tsx";
import type { Block, SectionId, Section as Shown } from "../generated/frenemy.js";
import { useAnswer } from "../state/hooks.ts";
import { workspace } from "../state/workspace.ts";
import { Figures } from "./Table.tsx";
import { TableBlock } from "./TableBlock.tsx";

interface Props {
  id: SectionId;
  /** The settings that belong beside it. */
  children?: ComponentChildren;
  sought?: { name: string };
}

function BlockView({ id, block, sought }: Props & { block: Block }) {
  switch (block.kind) {
    case "figures":
      return <Figures figures={block.figures} />;
    case "note":
      return <p class="note">{block.text}</p>;
    case "exact_distances_offer":
      return (
        <p class="note">
          {block.text}{" "}
          <button type="button" class="link" onClick={() => workspace.change({ exact_distances: true })}>
            Compute exact distances
          </button>
        </p>
      );
    case "table":
      return <TableBlock section={id} table={block.table} width={block.width} />;
    case "chart":
      return <ChartPanel section={id} panel={block.panel} width={block.width} sought={sought} />;
    case "matrix":
      return (
        <div class="matrix">
          {block.rows.flatMap((row) =>
            row.map((panel, column) => (
              <ChartPanel key={JSON.stringify(panel.plot)} section={id} panel={panel} width={column ? "" : "first"} />
            )),
          )}
        </div>
      );
  }
}

function keyOf(block: Block, index: number): string {
  if (block.kind === "chart") return block.panel.plot ? JSON.stringify(block.panel.plot) : block.panel.chart.title;
  return block.kind === "table" ? block.table.title : `${block.kind} ${index}`;
}

export function Section({ id, children, sought }: Props) {
  const answer = useAnswer<"section">({ kind: "section", id });
  const { value, waiting, error } = answer;
  // The last blocks stay, faded, until new ones come, so that the page does not jump at each change of a setting.
  const last = useRef<Shown | undefined>(undefined);
  const isBare = !!waiting && !value?.blocks.length;
  if (!isBare) last.current = value;
  const blocks = last.current?.blocks ?? [];
  return (
    <section id={id} class="card" aria-labelledby={`${id}-title`} aria-busy={!error && (!value || !!waiting)}>
      <div class="card-head">
        <h2 id={`${id}-title`}>{value?.title ?? "Loading"}</h2>
        <Waiting owner={waiting} />
      </div>
      {value?.finding ? (
        <p class="finding">{value.finding}</p>
      ) : (
        !error && (!value || waiting) && <p class="finding placeholder" />
      )}
      {children && <div class="controls">{children}</div>}
      <Failure answer={answer} />
      {blocks.length > 0 && (
        <div class={isBare ? "blocks stale" : "blocks"} inert={isBare}>
          {blocks.map((block, index) => (
            <BlockView key={keyOf(block, index)} id={id} block={block} sought={sought} />
          ))}
        </div>
      )}
      {value && (
        <details>
          <summary>How this is defined</summary>
          {value.about.map((paragraph) => (
            <p key={paragraph}>{paragraph}</p>
          ))}
        </details>
      )}
    </section>
  );
}
