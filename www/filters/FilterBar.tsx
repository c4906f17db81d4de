// The filters above every view, and what they leave.

import { useMemo, useState } from "preact/hooks";
import { formatCount } from "../app/format.ts";
import { Icon } from "../app/Icon.tsx";
import { defaultQuery, type Facets, type Outline } from "../generated/frenemy.js";
import { clearFilters } from "../state/changes.ts";
import { useNetwork } from "../state/hooks.ts";
import { workspace } from "../state/workspace.ts";
import { NameField, NumberField, TextField, Toggle } from "../views/controls.tsx";
import { AttributeFilter } from "./AttributeFilter.tsx";

const WHOLE_NUMBER = { min: 0, max: 2 ** 32 - 1, step: 1, scale: 1 };
const MAGNITUDE = { min: 0, max: Number.MAX_SAFE_INTEGER, step: 0.1, scale: 1 };

const day = (time: string) => time.replace(/ .*/, "");

/** In the order in which the filters apply. Those that the file has nothing for take no room. */
function Fields({ facets: { times, untimed_rows, has_weights, attributes } }: { facets: Facets }) {
  const { around } = useNetwork().query.selection;
  const unfiltered = useMemo(defaultQuery, []);
  return (
    <div class="controls">
      {times && <TextField name="from" label="From time" placeholder={day(times[0])} />}
      {times && <TextField name="until" label="Before time" placeholder={`last: ${day(times[1])}`} />}
      {has_weights && <NumberField name="min_weight" label="Least weight, ±" {...MAGNITUDE} optional />}
      {attributes.length > 0 && <AttributeFilter attributes={attributes} />}
      <NameField name="around" label="Around a node" placeholder="A node's name" among={unfiltered} />
      {around && <NumberField name="steps" label="Steps" {...WHOLE_NUMBER} min={1} />}
      <NumberField name="min_degree" label="Least links" {...WHOLE_NUMBER} optional />
      <Toggle name="largest_component" label="Largest component" />
      {untimed_rows > 0 && (
        <p class="muted">A filter by time leaves out rows with no time: {formatCount(untimed_rows)}.</p>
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
      <div class={isFiltered ? "row" : "row idle"}>
        <button type="button" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
          <Icon name="filter" /> Filter
        </button>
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
      {isOpen && <Fields facets={outline.facets} />}
    </div>
  );
}
