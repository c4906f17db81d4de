// What can be done with the nodes that a shape or the legend has picked out.

import { counted } from "../app/format.ts";
import { saveFromEngine } from "../export/save.ts";
import type { Plot } from "../generated/frenemy.js";
import { filterToPicked } from "../state/changes.ts";
import { useNetwork } from "../state/hooks.ts";
import { workspace } from "../state/workspace.ts";

export function PickedOut({ plot, count }: { plot: Plot; count: number }) {
  const network = useNetwork();
  const withNames = (use: (names: string[]) => unknown) =>
    network.analysis
      .ask<"picked_out">({ kind: "picked_out", plot }, network.query)
      .then(use, (error) => workspace.tell("The selected nodes could not be listed", error));
  const saveTable = (only: string[]) => {
    const listing = { sort: undefined, descending: false, search: "", only };
    return saveFromEngine(network, { kind: "nodes", listing }, "selected nodes", "csv");
  };
  return (
    <div class="picked-out row" role="status">
      <strong>{counted(count, "node")} selected</strong>
      {count > 1 && (
        <button type="button" onClick={() => withNames(filterToPicked)}>
          Filter to these
        </button>
      )}
      {count > 0 && (
        <button type="button" aria-label="CSV of the selected nodes" onClick={() => withNames(saveTable)}>
          CSV
        </button>
      )}
      <button
        type="button"
        class="quiet"
        onClick={() => workspace.change({ lasso: undefined, isolate: undefined, chosen: undefined })}
      >
        Deselect
      </button>
    </div>
  );
}
