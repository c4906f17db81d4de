// The evidence of a section, block by block.

import { ChartPanel } from "../charts/ChartPanel.tsx";
import { saveFromEngine } from "../export/save.ts";
import type { Block } from "../generated/frenemy.js";
import { MapPanel } from "../map/MapPanel.tsx";
import { openProfile, setValues } from "../state/changes.ts";
import { useNetwork } from "../state/hooks.ts";
import { LinkTable } from "./LinkTable.tsx";
import { NodeTable } from "./NodeTable.tsx";
import { Bars, Figures } from "./Table.tsx";
import { TableBlock } from "./TableBlock.tsx";
import { Teams } from "./Teams.tsx";
import { Triads } from "./Triads.tsx";

function Certificate({ text }: { text: string }) {
  const network = useNetwork();
  const save = () => saveFromEngine(network, { kind: "certificate" }, "certificate", "tsv");
  return (
    <p class="note">
      {text}{" "}
      <button type="button" class="link" onClick={save}>
        Download the certificate
      </button>
    </p>
  );
}

function BlockView({ section, block }: { section: string; block: Block }) {
  switch (block.kind) {
    case "figures":
      return <Figures figures={block.figures} />;
    case "note":
      return <p class="note">{block.text}</p>;
    case "offer":
      return (
        <p class="note">
          {block.text}{" "}
          <button type="button" class="link" onClick={() => setValues(Object.fromEntries(block.values))}>
            {block.button}
          </button>
        </p>
      );
    case "certificate":
      return <Certificate text={block.text} />;
    case "bars":
      return <Bars bars={block.bars} onNode={openProfile} />;
    case "triads":
      return <Triads {...block} />;
    case "teams":
      return <Teams teams={block.teams} />;
    case "table":
      return <TableBlock section={section} table={block.table} width={block.width} />;
    case "chart":
      return <ChartPanel section={section} panel={block.panel} width={block.width} />;
    case "map":
      return <MapPanel section={section} map={block} />;
    case "matrix":
      return (
        <div class="matrix">
          {block.rows.flatMap((row, up) =>
            row.map((panel, across) => (
              <ChartPanel key={`${up} ${across}`} section={section} panel={panel} width={across ? "" : "first"} />
            )),
          )}
        </div>
      );
    case "all_nodes":
      return <NodeTable />;
    case "all_links":
      return <LinkTable presets={block.presets} />;
  }
}

function keyOf(block: Block, index: number): string {
  if (block.kind === "chart") return block.panel.chart.key;
  return block.kind === "table" ? block.table.key : `${block.kind} ${index}`;
}

export function Blocks({ section, blocks, isStale }: { section: string; blocks: Block[]; isStale?: boolean }) {
  if (!blocks.length) return null;
  return (
    <div class={isStale ? "blocks stale" : "blocks"} inert={isStale}>
      {blocks.map((block, index) => (
        <BlockView key={keyOf(block, index)} section={section} block={block} />
      ))}
    </div>
  );
}
