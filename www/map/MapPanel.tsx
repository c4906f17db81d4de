// The map that people explore: search, drag, select, isolate and go full screen.

import { useEffect, useState } from "preact/hooks";
import { IconButton } from "../app/Icon.tsx";
import type { Stage } from "../charts/ChartCanvas.tsx";
import { ChartFigure } from "../charts/ChartPanel.tsx";
import { type Frame, type Point, toPixel } from "../charts/frame.ts";
import { placeOf } from "../charts/gestures.ts";
import type { Block } from "../generated/frenemy.js";
import { openProfile } from "../state/changes.ts";
import { useNetwork } from "../state/hooks.ts";
import { workspace } from "../state/workspace.ts";
import { NameInput } from "../views/NameInput.tsx";
import { dragNode, drawShape, type Shape } from "./drags.ts";
import { useFullScreen } from "./fullScreen.ts";
import { KEYS_IN_WORDS, useNodeKeys } from "./keys.ts";
import { Lit } from "./Lit.tsx";
import { PickedOut } from "./PickedOut.tsx";
import { Player } from "./Player.tsx";
import { useMapZoom } from "./zoom.ts";

/** A search magnifies the map until about this many nodes would be in view, were they evenly spread. */
const NODES_AROUND_FOUND = 500;
const ROWS_AROUND_FOUND = 45;

function Outline({ frame, corners }: { frame: Frame; corners: Point[] }) {
  return (
    <svg class="lasso" aria-hidden="true">
      <polygon points={corners.map((corner) => toPixel(frame, corner).join()).join(" ")} />
    </svg>
  );
}

export function MapPanel({ section, map }: { section: string; map: Block & { kind: "map" } }) {
  const { panel, groups, picked, periods } = map;
  const { analysis, query } = useNetwork();
  const { node } = query.subject;
  const { isolate, lasso = [], moved = [], lit = [], chosen = [] } = query.choices;
  const isMatrix = !!panel.chart.matrix_margins;
  const { zoom, onZoom, flyTo, reset } = useMapZoom(panel.chart);
  const [isFull, toggleFull] = useFullScreen();
  const [tool, setTool] = useState<Shape>();
  const [drawn, setDrawn] = useState<Point[]>();
  const [sought, setSought] = useState<{ name: string; after?: unknown }>();

  const seek = async (text: string) => {
    if (!text) return;
    const [name = text] = await analysis.ask<"suggest">({ kind: "suggest", text }, query).catch(() => []);
    // The panel on screen still has the place of the node that was selected before.
    setSought({ name, after: name === node ? undefined : panel });
    openProfile(name);
    // On a phone the profile covers the foot of the screen.
    if (matchMedia("(width < 560px)").matches) document.querySelector(".explorer")?.scrollIntoView();
  };
  useEffect(() => {
    if (!sought || sought.after === panel) return;
    setSought(undefined);
    const closeness = isMatrix
      ? panel.table.total / ROWS_AROUND_FOUND
      : Math.sqrt(panel.table.total / NODES_AROUND_FOUND);
    if (panel.selected) flyTo({ centre: panel.selected, factor: Math.max(zoom?.factor ?? 1, closeness) });
  }, [sought, panel]);

  const select = (corners: Point[]) => {
    setTool(undefined);
    workspace.change({ lasso: corners });
  };
  const drop = (name: string, at: Point) =>
    workspace.change({ moved: [...moved.filter(([other]) => other !== name), [name, at]] });
  const onPress = (event: PointerEvent, stage: Stage) => {
    const shape = tool ?? (event.shiftKey ? "box" : undefined);
    return shape ? drawShape(shape, placeOf(event), stage, setDrawn, select) : dragNode(event, stage, drop);
  };
  const onKey = useNodeKeys({
    open: node ?? "",
    onMove: drop,
    onToggle: (name) =>
      workspace.change({
        chosen: chosen.includes(name) ? chosen.filter((other) => other !== name) : [...chosen, name],
      }),
    onOutOfView: (centre) => flyTo({ centre, factor: zoom?.factor ?? 1 }),
  });
  const onLink = (ends: string[] | undefined) => (ends || lit.length > 0) && workspace.change({ lit: ends });
  const toolButton = (shape: Shape, label: string) => (
    <IconButton
      icon={shape}
      label={label}
      pressed={tool === shape}
      onClick={() => setTool(tool === shape ? undefined : shape)}
    />
  );

  const takesWheel = isFull || workspace.address.view === "map";
  const overlay = (frame: Frame) => <Outline frame={frame} corners={drawn ?? lasso} />;
  const onNodes = { onPress, onLink, overlay, keys: { onKey, inWords: KEYS_IN_WORDS } };
  return (
    <ChartFigure
      section={section}
      panel={panel}
      width={["explorer", isFull && "full-screen", tool && "selecting"].filter(Boolean).join(" ")}
      handling={{ zoom, onZoom, takesWheel, ...(!isMatrix && onNodes) }}
      onReset={reset}
      isolating={{ groups, isolated: isolate, onIsolate: (name) => workspace.change({ isolate: name }) }}
      head={
        <>
          <NameInput label="Find" placeholder="Find a node" onName={seek} />
          {periods.length > 0 && <Player periods={periods} panel={panel} />}
        </>
      }
      buttons={
        <>
          {!isMatrix && toolButton("box", "Select with a box")}
          {!isMatrix && toolButton("lasso", "Select with a lasso")}
          <IconButton icon="fit" label="Full screen" pressed={isFull} onClick={toggleFull} />
          {!isMatrix && moved.length > 0 && (
            <IconButton
              icon="undo"
              label="Put dragged nodes back"
              onClick={() => workspace.change({ moved: undefined })}
            />
          )}
        </>
      }
    >
      {picked !== undefined && <PickedOut plot={{ section, key: panel.chart.key }} count={picked} />}
      {picked === undefined && !isMatrix && lit.length > 0 && <Lit title={panel.chart.title} />}
    </ChartFigure>
  );
}
