// Charts as files. They are always on white, as papers and slides are.

import { type Detail, type Panel, plotArea } from "../generated/frenemy.js";
import type { Network } from "../state/hooks.ts";
import { type Frame, frameOf, type Size, type Zoom } from "./frame.ts";
import { layersOf, marksOf, paint } from "./paint.ts";

const USUAL_SIZE = { width: 720, height: 480 };
const MAP_PIXELS_WIDE = 3000;
/** An iPhone gives no canvas of 16 million pixels. */
const MOST_PIXELS = 15_900_000;

export interface Exported {
  network: Omit<Network, "stem">;
  section: string;
  panel: Panel;
  frame: Frame;
}

interface Framing {
  zoom?: Zoom;
  size?: Size;
  density?: number;
  /** In place of the chart's own. An empty one removes it. */
  title?: string;
  /** A map's size on screen. The export has a plot area of that size, so it shows the same nodes and names. */
  onScreen?: Size;
}

export function exportedFrame(panel: Panel, { zoom, size = USUAL_SIZE, density = 3, title, onScreen }: Framing): Frame {
  const chart = { ...panel.chart, title: title ?? panel.chart.title };
  const surface = { ...size, density, dark: false, titled: true };
  if (typeof chart.y.scale === "object") surface.height = Math.max(size.height, 120 + 18 * chart.y.scale.Named.length);
  if (onScreen) {
    surface.width = Math.round(onScreen.width);
    const heading = plotArea(chart, surface).top - plotArea(chart, { ...surface, titled: false }).top;
    surface.height = Math.round(onScreen.height + heading);
    surface.density = MAP_PIXELS_WIDE / surface.width;
  }
  surface.density = Math.min(surface.density, Math.sqrt(MOST_PIXELS / (surface.width * surface.height)));
  return frameOf(chart, surface, zoom);
}

export function toSvg({ network, section, frame: { chart, surface } }: Exported, detail: Detail): Promise<string> {
  const plot = { section, key: chart.key };
  return network.analysis.ask<"figure">({ kind: "figure", plot, chart, surface, detail }, network.query);
}

export async function toPng({ network, section, panel, frame }: Exported): Promise<Blob> {
  const [plot, { viewport }] = [{ section, key: panel.chart.key }, frame];
  const picture = await network.analysis.ask<"picture">({ kind: "picture", plot, viewport }, network.query);
  const layers = layersOf(picture, viewport);
  const canvas = document.createElement("canvas");
  paint(canvas, frame, marksOf(layers), layers.raster, "#fff");
  return new Promise((resolve, reject) => {
    canvas.toBlob((png) => (png ? resolve(png) : reject(new Error("The browser could not make the picture."))));
  });
}
