// A chart with its title, its zoom buttons, its exports and its equivalent as a table.

import { useEffect, useState } from "preact/hooks";
import { Icon } from "../app/Icon.tsx";
import { fileName, save } from "../export/save.ts";
import type { Panel, SectionId } from "../generated/frenemy.js";
import { useNetwork } from "../state/hooks.ts";
import { CsvButton, TableBody } from "../views/TableBlock.tsx";
import { ChartCanvas } from "./ChartCanvas.tsx";
import { exportedPicture, toPng, toSvg } from "./export.ts";
import { homeZoom, type Zoom, zoomed } from "./frame.ts";

interface Props {
  section: SectionId;
  panel: Panel;
  width: string;
  /** A node to bring into view once it is the selected one. */
  sought?: { name: string };
}

export function ChartPanel({ section, panel, width, sought }: Props) {
  const network = useNetwork();
  const { chart, plot, selected } = panel;
  const [showsData, setShowsData] = useState(false);
  // A zoom belongs to one arrangement of the points, and is dropped with it.
  const arrangement = JSON.stringify([chart.x.range, chart.y.range]);
  const [held, setHeld] = useState<{ arrangement: string; zoom: Zoom }>();
  const zoom = held?.arrangement === arrangement ? held.zoom : undefined;
  const onZoom = (change: (zoom: Zoom) => Zoom) =>
    setHeld((old) => ({ arrangement, zoom: change(old?.arrangement === arrangement ? old.zoom : homeZoom(chart)) }));

  useEffect(() => {
    if (!selected || sought?.name !== network.query.choices.node) return;
    const closeness = Math.sqrt(network.analysis.info.nodes) / 25;
    if (zoom || closeness > 1) onZoom(({ factor }) => ({ centre: selected, factor: Math.max(factor, closeness) }));
  }, [sought, selected?.join()]);

  const saveAs = (ending: "svg" | "png") =>
    save(
      fileName(network.stem, chart.title, ending),
      exportedPicture(network, panel, zoom).then<BlobPart>(ending === "svg" ? toSvg : toPng),
    );

  return (
    <figure class={`block ${width}`}>
      <figcaption class="block-head">
        <h3>{chart.title}</h3>
        <span class="tools">
          <button
            type="button"
            aria-pressed={showsData}
            aria-label={`Data of ${chart.title}`}
            onClick={() => setShowsData(!showsData)}
          >
            Data
          </button>
          {showsData ? (
            <CsvButton section={section} table={panel.table} />
          ) : (
            (["svg", "png"] as const).map((ending) => (
              <button
                key={ending}
                type="button"
                aria-label={`${ending.toUpperCase()} of ${chart.title}`}
                onClick={() => saveAs(ending)}
              >
                {ending.toUpperCase()}
              </button>
            ))
          )}
        </span>
      </figcaption>
      {showsData ? (
        <TableBody table={panel.table} />
      ) : (
        <div class="chart">
          <ChartCanvas panel={panel} zoom={zoom} onZoom={onZoom} />
          {plot && (
            <span class="zoom">
              <button
                type="button"
                aria-label="Zoom in"
                title="Zoom in. Or click the chart, then scroll."
                onClick={() => onZoom((old) => zoomed(old, 2))}
              >
                <Icon name="plus" />
              </button>
              <button
                type="button"
                aria-label="Zoom out"
                title="Zoom out"
                onClick={() => onZoom((old) => zoomed(old, 0.5))}
              >
                <Icon name="minus" />
              </button>
              <button
                type="button"
                aria-label="Reset the zoom"
                title="Reset the zoom"
                onClick={() => setHeld(undefined)}
              >
                <Icon name="fit" />
              </button>
            </span>
          )}
        </div>
      )}
    </figure>
  );
}
