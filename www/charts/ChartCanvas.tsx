// A chart on a canvas that follows its size and the theme. Where its points are nodes, it also pans, zooms and picks.

import { useEffect, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Panel } from "../generated/frenemy.js";
import { useMediaQuery, useNetwork } from "../state/hooks.ts";
import { useLatest } from "../state/latest.ts";
import { workspace } from "../state/workspace.ts";
import { frameOf, type Point, type Zoom } from "./frame.ts";
import { placeOf, useGestures } from "./gestures.ts";
import { type Layers, layersOf, paint, paintSoon } from "./paint.ts";
import { type Hover, hoverAt, Tooltip } from "./Tooltip.tsx";

interface Props {
  panel: Panel;
  zoom?: Zoom;
  onZoom: (change: (zoom: Zoom) => Zoom) => void;
}

export function ChartCanvas({ panel: { chart, plot }, zoom, onZoom }: Props) {
  const { analysis, query } = useNetwork();
  const canvas = useRef<HTMLCanvasElement>(null);
  const [size, setSize] = useState<{ width: number; height: number }>();
  const [layers, setLayers] = useState<Layers>();
  const [hover, setHover] = useState<Hover>();
  const isInside = useRef(false);
  const [fetchLatest, hoverLatest, tapLatest] = [useLatest(), useLatest(), useLatest()];
  const dark = useMediaQuery("(prefers-color-scheme: dark)");
  const density = devicePixelRatio;
  useMediaQuery(`(resolution: ${density}dppx)`);

  useLayoutEffect(() => {
    const observer = new ResizeObserver(([entry]) => {
      const { width, height } = entry?.contentRect ?? { width: 0, height: 0 };
      if (width > 0 && height > 0) setSize({ width, height });
    });
    if (canvas.current) observer.observe(canvas.current);
    return () => observer.disconnect();
  }, []);

  const frame = useMemo(
    () => size && frameOf(chart, { ...size, density, dark, titled: false }, zoom),
    [chart, size, density, dark, zoom],
  );

  useEffect(() => {
    setHover(undefined);
    if (!frame || !plot) return;
    const { viewport } = frame;
    fetchLatest(async () =>
      setLayers(layersOf(await analysis.ask<"picture">({ kind: "picture", plot, viewport }, query), viewport)),
    );
  }, [frame]);

  useEffect(() => {
    const target = canvas.current;
    if (!target || !frame) return;
    target.dataset.drawn = "false";
    paintSoon(target, () => {
      paint(target, frame, layers);
      target.dataset.drawn = String(!plot || layers?.viewport === frame.viewport);
    });
  }, [frame, layers]);

  const pick = async ([left, top]: Point) => {
    if (!frame || !plot) return undefined;
    const pointer: Point = [left - frame.area.left, top - frame.area.top];
    return analysis.ask<"pick">({ kind: "pick", plot, viewport: frame.viewport, pointer }, query);
  };
  const gestures = useGestures(frame, {
    onZoom,
    onHover: (place) => hoverLatest(() => pick(place).then((picked) => isInside.current && setHover(picked))),
    onTap: (place) => tapLatest(() => pick(place).then((picked) => picked && workspace.change({ node: picked.name }))),
  });

  return (
    <div class={chart.is_map ? "canvas-box map" : "canvas-box"}>
      <canvas
        ref={canvas}
        class={plot && (hover ? "plot picked" : "plot")}
        role="img"
        aria-label={`${chart.title}.${plot ? " Arrow keys pan; plus and minus zoom." : ""} The Data button lists its values.`}
        tabIndex={plot ? 0 : undefined}
        onPointerEnter={() => {
          isInside.current = true;
        }}
        onPointerLeave={() => {
          isInside.current = false;
          setHover(undefined);
        }}
        {...(plot
          ? gestures
          : { onPointerMove: (event: PointerEvent) => setHover(frame && hoverAt(frame, placeOf(event))) })}
      />
      {frame && hover && <Tooltip frame={frame} hover={hover} />}
    </div>
  );
}
