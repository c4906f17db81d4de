// A chart on a canvas that follows its size and the theme. Where its points are nodes, it also pans, zooms and picks.

import type { ComponentChildren, RefObject } from "preact";
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Dot, Marks, Panel, Picked } from "../generated/frenemy.js";
import { act } from "../state/actions.ts";
import { openProfile } from "../state/changes.ts";
import { useDarkTheme, useMediaQuery, useNetwork } from "../state/hooks.ts";
import { useLatest } from "../state/latest.ts";
import { workspace } from "../state/workspace.ts";
import { useBrush } from "./brush.tsx";
import { type Frame, frameOf, type Point, type Size, toPixel, type Zoom } from "./frame.ts";
import { type Drag, distance, placeOf, useGestures } from "./gestures.ts";
import { flatten, type Layers, layersOf, paintOnScreen, paintSoon } from "./paint.ts";
import { type Hover, hoverAt, Tooltip } from "./Tooltip.tsx";

/** On a crowded map the pointer has to rest this long, or every node that it crosses would flash its ties. */
const REST_MS = 120;
/** Links are crossed all the time, so they wait longer. */
const LINK_REST_MS = 300;

/** What a drag or a key can use of the chart under it. */
export interface Stage {
  frame: Frame;
  marks?: Marks;
  pick: (place: Point) => Promise<Picked | undefined>;
  /** The node that is `step` places after the one named. */
  step: (from: string, step: number) => Promise<Picked | undefined>;
  /** Shows a node as the pointer would. */
  point: (picked: Picked | undefined) => void;
  /** Shows these over the dimmed map, until the next picture comes. */
  light: (marks: Marks | undefined) => void;
}

export interface Handling {
  zoom?: Zoom;
  onZoom: (change: (zoom: Zoom) => Zoom) => void;
  onPress?: (event: PointerEvent, stage: Stage) => Drag | undefined;
  /** What more the keyboard can do, and the same in words. */
  keys?: { onKey: (event: KeyboardEvent, stage: Stage) => boolean; inWords: string };
  /** With the ends of the link that was clicked, or none where the click was elsewhere. */
  onLink?: (ends: string[] | undefined) => void;
  takesWheel?: boolean;
  overlay?: (frame: Frame) => ComponentChildren;
}

function useSize(canvas: RefObject<HTMLCanvasElement | null>): Size | undefined {
  const [size, setSize] = useState<Size>();
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([entry]) => {
      const { width, height } = entry?.contentRect ?? { width: 0, height: 0 };
      if (width > 0 && height > 0) setSize({ width, height });
    });
    if (canvas.current) observer.observe(canvas.current);
    return () => observer.disconnect();
  }, []);
  return size;
}

export function ChartCanvas({ section, panel, ...handling }: { section: string; panel: Panel } & Handling) {
  const { chart, has_nodes: hasNodes, drawing } = panel;
  const network = useNetwork();
  const { analysis, query } = network;
  const canvas = useRef<HTMLCanvasElement>(null);
  const [layers, setLayers] = useState<Layers>();
  const [hover, setHover] = useState<Hover & { ties?: Marks }>();
  const [keyed, setKeyed] = useState<Picked>();
  const [dragged, setDragged] = useState<Marks>();
  const hadHoverAtPress = useRef(false);
  const pointer = useRef<Point | undefined>(undefined);
  const [fetchLatest, hoverLatest, tapLatest] = [useLatest(), useLatest(), useLatest()];
  const [size, dark, density] = [useSize(canvas), useDarkTheme(), devicePixelRatio];
  useMediaQuery(`(resolution: ${density}dppx)`);

  const hasLinks = chart.is_map && !chart.matrix_margins;
  const plot = { section, key: chart.key };
  const frame = useMemo(
    () => size && frameOf(chart, { ...size, density, dark, titled: false }, handling.zoom),
    [chart, size, density, dark, handling.zoom],
  );

  useEffect(() => {
    setHover(undefined);
    if (frame && drawing) setLayers({ marks: drawing.marks, viewport: frame.viewport });
    if (!frame || !hasNodes) return;
    const { viewport } = frame;
    fetchLatest(async () => {
      const fetched = layersOf(await analysis.ask<"picture">({ kind: "picture", plot, viewport }, query), viewport);
      setLayers(hasLinks ? flatten(fetched, frame) : fetched);
      setDragged(undefined);
    });
  }, [frame]);

  const lit = dragged ?? (hover ?? keyed)?.ties;
  useEffect(() => {
    const target = canvas.current;
    if (!target || !frame) return;
    target.dataset.drawn = "false";
    paintSoon(target, () => {
      paintOnScreen(target, frame, layers, lit);
      target.dataset.drawn = String(!hasNodes || layers?.viewport === frame.viewport);
    });
  }, [frame, layers, lit]);

  const pick = async ([left, top]: Point) => {
    if (!frame) return undefined;
    const within: Point = [left - frame.area.left, top - frame.area.top];
    return analysis.ask<"pick">({ kind: "pick", plot, viewport: frame.viewport, pointer: within }, query);
  };
  const hoverOver = (place: Point) => {
    pointer.current = place;
    const isStill = () => pointer.current === place;
    const reveal = (picked: Picked | undefined) => {
      if (!isStill()) return;
      setHover(picked?.link ? undefined : picked);
      if (picked?.link) setTimeout(() => isStill() && setHover(picked), LINK_REST_MS);
    };
    const show = () => hoverLatest(() => pick(place).then(reveal));
    setKeyed(undefined);
    if (hasLinks && layers?.raster) setTimeout(() => isStill() && show(), REST_MS);
    else show();
  };
  const leave = () => {
    pointer.current = undefined;
    setHover(undefined);
  };
  const select = (picked: Picked | undefined) => {
    // A click meant for the background, to close a profile, often lands on a link.
    const link = panel.selected && !hadHoverAtPress.current ? undefined : picked?.link;
    handling.onLink?.(link);
    if (picked?.node) openProfile(picked.node);
    else if (panel.selected && chart.is_map && !link) workspace.change({ node: undefined });
  };
  const stageOf = (frame: Frame): Stage => ({
    frame,
    marks: layers?.marks,
    pick,
    step: (from, step) => analysis.ask<"step">({ kind: "step", plot, viewport: frame.viewport, from, step }, query),
    point: setKeyed,
    light: setDragged,
  });
  const gestures = useGestures(frame, {
    onZoom: handling.onZoom,
    onHover: hoverOver,
    onTap: (place) => tapLatest(() => pick(place).then(select)),
    onPress: (event) => {
      hadHoverAtPress.current = !!hover;
      leave();
      return frame && handling.onPress?.(event, stageOf(frame));
    },
    onKey: (event) => !!frame && !!handling.keys?.onKey(event, stageOf(frame)),
    takesWheel: !!handling.takesWheel,
  });
  const brush = useBrush(frame, panel.periods);
  const onStillChart = {
    ...brush.handlers,
    onPointerMove(event: PointerEvent) {
      setHover(frame && hoverAt(frame, placeOf(event)));
      brush.handlers?.onPointerMove(event);
    },
    onClick(event: MouseEvent) {
      const isHit = ({ at, look }: Dot) => frame && distance(toPixel(frame, at), placeOf(event)) <= look.radius + 8;
      const action = drawing?.actions[drawing.marks.dots.findIndex(isHit)];
      if (action) act(network, action);
    },
  };

  const keysInWords = hasNodes ? `Arrow keys pan; plus and minus zoom. ${handling.keys?.inWords ?? ""}` : "";
  const rows = typeof chart.y.scale === "object" ? chart.y.scale.Named.length : 0;
  const shown = hover ?? keyed;
  return (
    <div
      class={["canvas-box", chart.is_map && "map", chart.matrix_margins && "sorted"].filter(Boolean).join(" ")}
      style={rows ? { height: `${110 + 17 * rows}px` } : undefined}
    >
      <canvas
        ref={canvas}
        class={hasNodes ? (hover ? "plot picked" : "plot") : brush.handlers && "brushed"}
        role="img"
        aria-label={`${chart.title}. ${keysInWords} The Data button lists its values.`}
        tabIndex={hasNodes ? 0 : undefined}
        onPointerLeave={leave}
        onBlur={() => setKeyed(undefined)}
        {...(hasNodes ? gestures : onStillChart)}
      />
      {frame && handling.overlay?.(frame)}
      {brush.band}
      {frame && shown && <Tooltip frame={frame} hover={shown} />}
      {handling.keys && <p class="keys">{keysInWords}</p>}
      {handling.keys && (
        <p class="visually-hidden" aria-live="polite">
          {keyed?.name}
        </p>
      )}
    </div>
  );
}
