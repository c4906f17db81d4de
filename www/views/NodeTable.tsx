// The table of all nodes.

import { saveFromEngine } from "../export/save.ts";
import type { Listing } from "../generated/frenemy.js";
import { useAnswer, useNetwork } from "../state/hooks.ts";
import { useObserved } from "../state/observable.ts";
import { workspace } from "../state/workspace.ts";
import { Toggle } from "./controls.tsx";
import { LongTable } from "./LongTable.tsx";

const USUAL_SORT = "fmf";

export function NodeTable() {
  const network = useNetwork();
  const { address } = useObserved(workspace);
  const sort = address.sort === "name" ? undefined : (address.sort ?? USUAL_SORT);
  const listing: Listing = { sort, descending: address.order !== "up", search: address.find ?? "", only: undefined };
  const useRows = (start: number, count: number) =>
    useAnswer<"node_rows">({ kind: "node_rows", listing, start, count });
  const sortBy = (column: string | undefined) => {
    const descending = column === sort ? !listing.descending : !!column;
    workspace.change({
      sort: column === USUAL_SORT ? undefined : (column ?? "name"),
      order: descending ? undefined : "up",
    });
  };

  return (
    <LongTable
      of="nodes"
      listing={listing}
      useRows={useRows}
      keysOf={({ columns }) => [undefined, ...columns]}
      onSort={sortBy}
      onSearch={(find) => workspace.change({ find }, "replace")}
      onSave={() => saveFromEngine(network, { kind: "nodes", listing }, "nodes", "csv")}
      empty={`No name contains “${listing.search}”.`}
    >
      <Toggle name="more_measures" label="More measures" />
    </LongTable>
  );
}
