// Charts as files. They are always on white, as papers and slides are.

import { chartToSvg, type Panel, plotArea } from "../generated/frenemy.js";
import type { Network } from "../state/hooks.ts";
import { type Frame, frameOf, type Size, type Zoom } from "./frame.ts";
import { type Layers, layersOf, marksOf, paint } from "./paint.ts";

const USUAL_SIZE = { width: 720, height: 480 };
const MAP_PIXELS_WIDE = 3000;

interface Exported {
  frame: Frame;
  layers?: Layers;
}

interface Framing {
  zoom?: Zoom;
  size?: Size;
  density?: number;
  /** A map's size on screen. The export has a plot area of that size, so it shows the same nodes and names. */
  onScreen?: Size;
}

export async function exportedPicture(
  { analysis, query }: Omit<Network, "stem">,
  section: string,
  { chart, has_nodes: hasNodes, drawing }: Panel,
  { zoom, size = USUAL_SIZE, density = 3, onScreen }: Framing,
): Promise<Exported> {
  const surface = { ...size, density, dark: false, titled: true };
  if (onScreen) {
    surface.width = Math.round(onScreen.width);
    surface.density = MAP_PIXELS_WIDE / surface.width;
    surface.height = Math.round(onScreen.height + plotArea(chart, surface).top);
  }
  const frame = frameOf(chart, surface, zoom);
  if (!hasNodes) return { frame, layers: drawing && { marks: drawing.marks, viewport: frame.viewport } };
  const [plot, { viewport }] = [{ section, key: chart.key }, frame];
  return {
    frame,
    layers: layersOf(await analysis.ask<"picture">({ kind: "picture", plot, viewport }, query), viewport),
  };
}

export function toSvg({ frame, layers }: Exported): string {
  return chartToSvg(frame.chart, marksOf(layers), frame.surface, layers?.raster?.canvas.toDataURL());
}

export function toPng({ frame, layers }: Exported): Promise<Blob> {
  const canvas = document.createElement("canvas");
  paint(canvas, frame, marksOf(layers), layers?.raster, "#fff");
  return new Promise((resolve, reject) => {
    canvas.toBlob((png) => (png ? resolve(png) : reject(new Error("The browser could not make the picture."))));
  });
}
