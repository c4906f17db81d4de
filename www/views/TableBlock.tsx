import { useState } from "preact/hooks";
import { formatCount } from "../app/format.ts";
import { saveFromEngine } from "../export/save.ts";
import type { Table } from "../generated/frenemy.js";
import { act } from "../state/actions.ts";
import { openProfile } from "../state/changes.ts";
import { useNetwork } from "../state/hooks.ts";
import { PlainTable } from "./Table.tsx";

const UNFOLDED_ROWS = 100;

export function CsvButton({ section, table: { key, title } }: { section: string; table: Table }) {
  const network = useNetwork();
  return (
    <button
      type="button"
      aria-label={`CSV of ${title}`}
      onClick={() => saveFromEngine(network, { kind: "table", section, key }, title, "csv")}
    >
      CSV
    </button>
  );
}

export function TableBody({ table }: { table: Table }) {
  const network = useNetwork();
  const [isUnfolded, setUnfolded] = useState(false);
  const most = Math.min(table.rows.length, UNFOLDED_ROWS);
  const canFold = most > table.opening_rows + 3;
  const rows = canFold && !isUnfolded ? table.opening_rows : most;
  return (
    <>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll a wide table */}
      <div class="table-scroll" tabIndex={0}>
        <PlainTable table={table} rows={rows} onNode={openProfile} onAction={(action) => act(network, action)} />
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

export function TableBlock({ section, table, width }: { section: string; table: Table; width: string }) {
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
