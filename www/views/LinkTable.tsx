// The table of all links.

import { saveFromEngine } from "../export/save.ts";
import type { LinkListing, Preset } from "../generated/frenemy.js";
import { useAnswer, useNetwork } from "../state/hooks.ts";
import { useObserved } from "../state/observable.ts";
import { workspace } from "../state/workspace.ts";
import { LongTable } from "./LongTable.tsx";

/** Names are sorted from the first, and all else from the highest. */
const NAMES = ["source", "target"];

export function LinkTable({ presets }: { presets: [string, string][] }) {
  const network = useNetwork();
  const { link_sort: sorting = "", link_find: search = "", link_preset: asked } = useObserved(workspace).address;
  const preset = (presets.find(([key]) => key === asked)?.[0] ?? "all") as Preset;
  const sort = sorting.replace(/^-/, "") || undefined;
  const listing: LinkListing = { sort, descending: sorting.startsWith("-"), search, preset };
  const useRows = (start: number, count: number) =>
    useAnswer<"link_rows">({ kind: "link_rows", listing, start, count });
  const sortBy = (column = "") => {
    const descending = column === sort ? !listing.descending : !NAMES.includes(column);
    workspace.change({ link_sort: descending ? `-${column}` : column });
  };
  const choose = (key: string) => workspace.change({ link_preset: key === "all" ? undefined : key });

  return (
    <LongTable
      of="links"
      listing={listing}
      useRows={useRows}
      keysOf={({ columns }) => columns}
      onSort={sortBy}
      onSearch={(text) => workspace.change({ link_find: text }, "replace")}
      onSave={() => saveFromEngine(network, { kind: "links", listing }, "links", "csv")}
      empty={search ? `None of these links has an end whose name contains “${search}”.` : "There are none."}
    >
      <label>
        <span>Show</span>
        <select value={preset} onChange={(event) => choose(event.currentTarget.value)}>
          {presets.map(([key, title]) => (
            <option key={key} value={key}>
              {title}
            </option>
          ))}
        </select>
      </label>
    </LongTable>
  );
}
