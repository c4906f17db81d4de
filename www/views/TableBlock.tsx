import { useState } from "preact/hooks";
import { formatCount } from "../app/format.ts";
import { saveFromEngine } from "../export/save.ts";
import type { SectionId, Table } from "../generated/frenemy.js";
import { useNetwork } from "../state/hooks.ts";
import { workspace } from "../state/workspace.ts";
import { PlainTable } from "./Table.tsx";

const FOLDED_ROWS = 10;
const UNFOLDED_ROWS = 100;

export const openProfile = (node: string) => workspace.change({ node });

export function CsvButton({ section, table: { title } }: { section: SectionId; table: Table }) {
  const network = useNetwork();
  return (
    <button
      type="button"
      aria-label={`CSV of ${title}`}
      onClick={() => saveFromEngine(network, { kind: "table", section, title }, title, "csv")}
    >
      CSV
    </button>
  );
}

export function TableBody({ table }: { table: Table }) {
  const [isUnfolded, setUnfolded] = useState(false);
  const most = Math.min(table.rows.length, UNFOLDED_ROWS);
  const canFold = most > FOLDED_ROWS + 3;
  const rows = canFold && !isUnfolded ? FOLDED_ROWS : most;
  return (
    <>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll a wide table */}
      <div class="table-scroll" tabIndex={0}>
        <PlainTable table={table} rows={rows} onNode={openProfile} />
      </div>
      {(canFold || table.total > rows) && (
        <p class="muted table-foot">
          {rows} of {formatCount(table.total)}{" "}
          <button type="button" class="link" onClick={() => setUnfolded(!isUnfolded)}>
            {isUnfolded ? "Show fewer" : "Show more"}
          </button>
          {isUnfolded && table.total > rows && " The CSV has them all."}
        </p>
      )}
    </>
  );
}

export function TableBlock({ section, table, width }: { section: SectionId; table: Table; width: string }) {
  return (
    <div class={`block ${width}`}>
      <div class="block-head">
        <h3>{table.title}</h3>
        <span class="tools">
          <CsvButton section={section} table={table} />
        </span>
      </div>
      {table.caption && <p class="muted">{table.caption}</p>}
      <TableBody table={table} />
    </div>
  );
}
