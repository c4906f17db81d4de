// A chart with its title, its zoom buttons, its exports and its equivalent as a table.

import type { ComponentChildren } from "preact";
import { useRef, useState } from "preact/hooks";
import { IconButton } from "../app/Icon.tsx";
import { fileName, save } from "../export/save.ts";
import type { Panel } from "../generated/frenemy.js";
import { useNetwork } from "../state/hooks.ts";
import { CsvButton, TableBody } from "../views/TableBlock.tsx";
import { ChartCanvas, type Handling } from "./ChartCanvas.tsx";
import { exportedFrame, toPng, toSvg } from "./export.ts";
import { homeZoom, type Zoom, zoomed } from "./frame.ts";
import { type Isolating, Legend } from "./Legend.tsx";

interface Props {
  section: string;
  panel: Panel;
  width: string;
}

interface FigureProps extends Props {
  handling: Handling;
  onReset: () => void;
  isolating?: Isolating;
  /** Beside the title. */
  head?: ComponentChildren;
  /** Under the zoom buttons. */
  buttons?: ComponentChildren;
  /** Over the foot of the chart. */
  children?: ComponentChildren;
}

export function ChartFigure({ section, panel, width, handling, onReset, isolating, ...slots }: FigureProps) {
  const network = useNetwork();
  const { chart } = panel;
  const [showsData, setShowsData] = useState(false);
  // Absent while the files have the chart's own title.
  const [title, setTitle] = useState<string>();
  const figure = useRef<HTMLElement>(null);

  const saveAs = (ending: "svg" | "png") => {
    const onScreen = chart.is_map ? figure.current?.querySelector("canvas")?.getBoundingClientRect() : undefined;
    const exported = { network, section, panel, frame: exportedFrame(panel, { zoom: handling.zoom, onScreen, title }) };
    void save(
      fileName(network.stem, chart.title, ending),
      ending === "svg" ? toSvg(exported, "file") : toPng(exported),
    );
  };
  const saveButton = (ending: "svg" | "png") => (
    <button
      key={ending}
      type="button"
      aria-label={`${ending.toUpperCase()} of ${chart.title}`}
      onClick={() => saveAs(ending)}
    >
      {ending.toUpperCase()}
    </button>
  );
  const titleButton = (
    <button
      key="title"
      type="button"
      aria-pressed={title !== undefined}
      aria-label={`Title of ${chart.title}`}
      onClick={() => setTitle(title === undefined ? chart.title : undefined)}
    >
      Title
    </button>
  );
  const zoomBy = (factor: number) => handling.onZoom((old) => zoomed(old, factor));

  return (
    <figure ref={figure} class={`block ${width}`}>
      <figcaption class="block-head">
        <h3>{chart.title}</h3>
        {slots.head}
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
            [titleButton, saveButton("svg"), saveButton("png")]
          )}
        </span>
        {title !== undefined && !showsData && (
          <label class="file-title">
            Title in SVG and PNG
            <input value={title} placeholder="No title" onInput={(event) => setTitle(event.currentTarget.value)} />
          </label>
        )}
      </figcaption>
      {showsData && <TableBody table={panel.table} />}
      {!showsData && (
        <div class="chart">
          <ChartCanvas section={section} panel={panel} {...handling} />
          {panel.has_nodes && (
            <span class="zoom">
              <IconButton icon="plus" label="Zoom in" onClick={() => zoomBy(2)} />
              <IconButton icon="minus" label="Zoom out" onClick={() => zoomBy(0.5)} />
              <IconButton icon="target" label="Reset the zoom" onClick={onReset} />
              {slots.buttons}
            </span>
          )}
          {slots.children}
        </div>
      )}
      {!showsData && chart.is_map && <Legend series={chart.series} isolating={isolating} />}
    </figure>
  );
}

export function ChartPanel(props: Props) {
  const { chart } = props.panel;
  // A zoom belongs to one arrangement of the points, and is dropped with it.
  const arrangement = JSON.stringify([chart.x.range, chart.y.range]);
  const [held, setHeld] = useState<{ arrangement: string; zoom: Zoom }>();
  const zoom = held?.arrangement === arrangement ? held.zoom : undefined;
  const onZoom = (change: (zoom: Zoom) => Zoom) =>
    setHeld((old) => ({ arrangement, zoom: change(old?.arrangement === arrangement ? old.zoom : homeZoom(chart)) }));
  return <ChartFigure {...props} handling={{ zoom, onZoom }} onReset={() => setHeld(undefined)} />;
}
