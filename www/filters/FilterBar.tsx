// The filters above every view, and what they leave.

import { useMemo, useState } from "preact/hooks";
import { formatCount } from "../app/format.ts";
import { Icon } from "../app/Icon.tsx";
import { defaultQuery, type Facets, type Outline } from "../generated/frenemy.js";
import { clearFilters } from "../state/changes.ts";
import { useNetwork } from "../state/hooks.ts";
import { workspace } from "../state/workspace.ts";
import { ControlView } from "../views/controls.tsx";
import { Snapshots } from "./Snapshots.tsx";

function Fields({ facets }: { facets: Facets }) {
  const query = useMemo(defaultQuery, []);
  return (
    <div class="controls">
      {facets.controls.map((control) => (
        <ControlView key={control.name} control={control} whole={{ facets, query }} />
      ))}
      {facets.on_weights && <p class="muted hint">{facets.on_weights}</p>}
      {facets.untimed_rows > 0 && (
        <p class="muted hint">A filter by time leaves out rows with no time: {formatCount(facets.untimed_rows)}.</p>
      )}
    </div>
  );
}

export function FilterBar({ outline }: { outline: Outline }) {
  const whole = useNetwork().analysis.info;
  const [isOpen, setOpen] = useState(false);
  const isFiltered = outline.filters.length > 0;
  const isProjected = !!workspace.address.project;
  const left = (count: number, all: number, noun: string) =>
    `${formatCount(count)} ${isProjected && noun === "links" ? "projected" : `of ${formatCount(all)}`} ${noun}`;
  return (
    <div class="filters">
      <div class="row opening">
        <Snapshots starts={outline.facets.snapshots} />
        <button type="button" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
          <Icon name="filter" /> Filter
        </button>
      </div>
      {isOpen && <Fields facets={outline.facets} />}
      {/* Below the fields, which therefore stay in place as filters come and go. */}
      <div class={isFiltered ? "row" : "visually-hidden"}>
        {outline.filters.map((phrase) => (
          <span key={phrase} class="chip">
            {phrase}
          </span>
        ))}
        <span class="muted" role="status">
          {isFiltered && `${left(outline.links, whole.links, "links")}, ${left(outline.nodes, whole.nodes, "nodes")}`}
        </span>
        {isFiltered && (
          <button type="button" class="link" onClick={clearFilters}>
            Clear the filters
          </button>
        )}
      </div>
    </div>
  );
}
