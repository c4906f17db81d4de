// A table of any length. Only the rows on screen exist; the engine sorts, searches and serves them.

import type { ComponentChildren } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { formatCount } from "../app/format.ts";
import { Failure, Waiting } from "../app/Status.tsx";
import type { Table } from "../generated/frenemy.js";
import { openProfile } from "../state/changes.ts";
import { type Answer, isBusy } from "../state/hooks.ts";
import { TableCell } from "./Table.tsx";

/** As in tables.css. */
const ROW_HEIGHT = 32;
const VISIBLE_ROWS = 14;
const MARGIN_ROWS = 16;
/** Browsers cap an element's height. Past this, one pixel of scrolling moves more than one pixel of rows. */
const TALLEST = 8_000_000;

interface Rows {
  start: number;
  table: Table;
}

interface Props<Shown extends Rows> {
  /** "nodes" or "links". */
  of: string;
  /** What is listed, and in which order. A change of it scrolls to the top. */
  listing: { sort?: string; descending: boolean; search: string };
  /** A hook that asks for some of the rows. */
  useRows: (start: number, count: number) => Answer<Shown>;
  /** The key by which each column sorts. */
  keysOf: (shown: Shown) => (string | undefined)[];
  onSort: (column: string | undefined) => void;
  onSearch: (text: string) => void;
  onSave: () => void;
  /** What it says where no row is listed. */
  empty: string;
  /** More controls, after the search. */
  children: ComponentChildren;
}

export function LongTable<Shown extends Rows>({ of, listing, useRows, keysOf, ...props }: Props<Shown>) {
  const scroller = useRef<HTMLDivElement>(null);
  const [scrollTop, setScrollTop] = useState(0);
  const total = useRef(0);

  const hiddenRows = Math.max(0, total.current - VISIBLE_ROWS);
  const travel = Math.min(hiddenRows * ROW_HEIGHT, TALLEST);
  const first = travel ? Math.min(1, scrollTop / travel) * hiddenRows : 0;
  const start = Math.max(0, (Math.floor(first / MARGIN_ROWS) - 1) * MARGIN_ROWS);
  const answer = useRows(start, VISIBLE_ROWS + 3 * MARGIN_ROWS);
  const shown = answer.value;
  total.current = shown?.table.total ?? 0;
  useEffect(() => scroller.current?.scrollTo({ top: 0 }), [JSON.stringify(listing)]);

  const height = Math.min(total.current * ROW_HEIGHT, TALLEST + VISIBLE_ROWS * ROW_HEIGHT);
  const rowsHeight = (shown?.table.rows.length ?? 0) * ROW_HEIGHT;
  const above = Math.max(0, Math.min(height - rowsHeight, scrollTop + ((shown?.start ?? 0) - first) * ROW_HEIGHT));
  const spacer = (pixels: number) => pixels > 0 && <tr style={{ height: `${pixels}px` }} />;

  return (
    <div class="long-table" aria-busy={isBusy(answer)}>
      <div class="controls">
        <label>
          <span>Search by name</span>
          <input
            type="search"
            class="name-input"
            value={listing.search}
            onInput={(event) => props.onSearch(event.currentTarget.value)}
          />
        </label>
        {props.children}
        <Waiting owner={answer.waiting} />
        <span class="tools">
          <span class="muted" role="status">
            {formatCount(total.current)} listed
          </span>
          <button type="button" aria-label={`CSV of all ${of}`} onClick={props.onSave}>
            CSV
          </button>
        </span>
      </div>
      <Failure answer={answer} />
      {shown?.table.caption && <p class="note">{shown.table.caption}</p>}
      <div
        ref={scroller}
        class={`long-rows ${of === "nodes" ? "node" : "link"}-table`}
        onScroll={(event) => setScrollTop(event.currentTarget.scrollTop)}
      >
        <table aria-label={`All ${of}`} aria-rowcount={total.current + 1}>
          <thead>
            <tr>
              {shown?.table.headings.map(({ title, meaning, numeric }, index) => {
                const column = keysOf(shown)[index];
                const order = column === listing.sort ? (listing.descending ? "descending" : "ascending") : undefined;
                return (
                  <th key={column ?? "name"} scope="col" class={numeric ? "number" : "name"} aria-sort={order}>
                    <button type="button" title={meaning} onClick={() => props.onSort(column)}>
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
              <tr key={shown.start + index} aria-rowindex={shown.start + index + 2}>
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
        {shown && !total.current && <p class="muted empty">{props.empty}</p>}
      </div>
    </div>
  );
}
