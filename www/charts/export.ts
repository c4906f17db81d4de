// Charts as files. They are always on white, as papers and slides are.

import { chartToSvg, type Panel } from "../generated/frenemy.js";
import type { Network } from "../state/hooks.ts";
import { type Frame, frameOf, type Zoom } from "./frame.ts";
import { type Layers, layersOf, NO_MARKS, paint } from "./paint.ts";

interface Exported {
  frame: Frame;
  layers?: Layers;
}

export async function exportedPicture(
  { analysis, query }: Omit<Network, "stem">,
  { chart, plot }: Panel,
  zoom: Zoom | undefined,
  size = chart.is_map ? { width: 1000, height: 680 } : { width: 720, height: 480 },
  density = 3,
): Promise<Exported> {
  const frame = frameOf(chart, { ...size, density, dark: false, titled: true }, zoom);
  if (!plot) return { frame };
  const { viewport } = frame;
  return {
    frame,
    layers: layersOf(await analysis.ask<"picture">({ kind: "picture", plot, viewport }, query), viewport),
  };
}

export function toSvg({ frame, layers }: Exported): string {
  return chartToSvg(frame.chart, layers?.marks ?? NO_MARKS, frame.surface, layers?.raster?.toDataURL());
}

export function toPng({ frame, layers }: Exported): Promise<Blob> {
  const canvas = document.createElement("canvas");
  paint(canvas, frame, layers, "#fff");
  return new Promise((resolve, reject) => {
    canvas.toBlob((png) => (png ? resolve(png) : reject(new Error("The browser could not make the picture."))));
  });
}
