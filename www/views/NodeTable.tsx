// The table of all nodes. Only the rows on screen exist; the engine sorts, searches and serves them.

import { useEffect, useRef, useState } from "preact/hooks";
import { formatCount } from "../app/format.ts";
import { Failure, Waiting } from "../app/Status.tsx";
import { saveFromEngine } from "../export/save.ts";
import type { Listing } from "../generated/frenemy.js";
import { openProfile } from "../state/changes.ts";
import { isBusy, useAnswer, useNetwork } from "../state/hooks.ts";
import { useObserved } from "../state/observable.ts";
import { workspace } from "../state/workspace.ts";
import { Toggle } from "./controls.tsx";
import { TableCell } from "./Table.tsx";

/** As in tables.css. */
const ROW_HEIGHT = 32;
const VISIBLE_ROWS = 14;
const MARGIN_ROWS = 16;
/** Browsers cap an element's height. Past this, one pixel of scrolling moves more than one pixel of rows. */
const TALLEST = 8_000_000;
const USUAL_SORT = "fmf";

export function NodeTable() {
  const network = useNetwork();
  const { address } = useObserved(workspace);
  const sort = address.sort === "name" ? undefined : (address.sort ?? USUAL_SORT);
  const listing: Listing = { sort, descending: address.order !== "up", search: address.find ?? "", only: undefined };
  const scroller = useRef<HTMLDivElement>(null);
  const [scrollTop, setScrollTop] = useState(0);
  const total = useRef(0);

  const hiddenRows = Math.max(0, total.current - VISIBLE_ROWS);
  const travel = Math.min(hiddenRows * ROW_HEIGHT, TALLEST);
  const first = travel ? Math.min(1, scrollTop / travel) * hiddenRows : 0;
  const start = Math.max(0, (Math.floor(first / MARGIN_ROWS) - 1) * MARGIN_ROWS);
  const answer = useAnswer<"node_rows">({ kind: "node_rows", listing, start, count: VISIBLE_ROWS + 3 * MARGIN_ROWS });
  const shown = answer.value;
  total.current = shown?.table.total ?? 0;
  useEffect(() => scroller.current?.scrollTo({ top: 0 }), [JSON.stringify(listing)]);

  const height = Math.min(total.current * ROW_HEIGHT, TALLEST + VISIBLE_ROWS * ROW_HEIGHT);
  const rowsHeight = (shown?.table.rows.length ?? 0) * ROW_HEIGHT;
  const above = Math.max(0, Math.min(height - rowsHeight, scrollTop + ((shown?.start ?? 0) - first) * ROW_HEIGHT));
  const sortBy = (column: string | undefined) => {
    const descending = column === sort ? !listing.descending : !!column;
    workspace.change({
      sort: column === USUAL_SORT ? undefined : (column ?? "name"),
      order: descending ? undefined : "up",
    });
  };
  const spacer = (pixels: number) => pixels > 0 && <tr style={{ height: `${pixels}px` }} />;

  return (
    <div class="all-nodes" aria-busy={isBusy(answer)}>
      <div class="controls">
        <label>
          <span>Search by name</span>
          <input
            type="search"
            class="name-input"
            value={listing.search}
            onInput={(event) => workspace.change({ find: event.currentTarget.value }, "replace")}
          />
        </label>
        <Toggle name="more_measures" label="More measures" />
        <Waiting owner={answer.waiting} />
        <span class="tools">
          <span class="muted" role="status">
            {formatCount(total.current)} listed
          </span>
          <button
            type="button"
            aria-label="CSV of all nodes"
            onClick={() => saveFromEngine(network, { kind: "nodes", listing }, "nodes", "csv")}
          >
            CSV
          </button>
        </span>
      </div>
      <Failure answer={answer} />
      {shown?.table.caption && <p class="note">{shown.table.caption}</p>}
      <div ref={scroller} class="node-table" onScroll={(event) => setScrollTop(event.currentTarget.scrollTop)}>
        <table aria-label="All nodes" aria-rowcount={total.current + 1}>
          <thead>
            <tr>
              {shown?.table.headings.map(({ title, meaning, numeric }, index) => {
                const column = shown.columns[index - 1];
                const order = column === sort ? (listing.descending ? "descending" : "ascending") : undefined;
                return (
                  <th key={column ?? "name"} scope="col" class={numeric ? "number" : "name"} aria-sort={order}>
                    <button type="button" title={meaning} onClick={() => sortBy(column)}>
                      {title}
                    </button>
                  </th>
                );
              })}
            </tr>
          </thead>
          <tbody>
            {spacer(above)}
            {shown?.table.rows.map((row, index) => (
              <tr key={row[0]?.text} aria-rowindex={shown.start + index + 2}>
                {row.map((cell, column) => (
                  <TableCell
                    key={column}
                    cell={cell}
                    numeric={shown.table.headings[column]?.numeric}
                    onNode={openProfile}
                  />
                ))}
              </tr>
            ))}
            {spacer(height - rowsHeight - above)}
          </tbody>
        </table>
        {shown && !total.current && <p class="muted empty">No name contains “{listing.search}”.</p>}
      </div>
    </div>
  );
}
