// Puts a chart on a canvas: the worker's raster first, and then what plotters draws.

import { drawChart, type Marks, type Picture, type Viewport } from "../generated/frenemy.js";
import { type Frame, toPixel } from "./frame.ts";

/** The nodes and links of a plot, as they were drawn for one viewport. */
export interface Layers {
  marks: Marks;
  raster?: HTMLCanvasElement;
  viewport: Viewport;
}

export function layersOf({ marks, pixels }: Picture, viewport: Viewport): Layers {
  if (!pixels) return { marks, viewport };
  const { width, height, rgba } = pixels;
  const raster = Object.assign(document.createElement("canvas"), { width, height });
  raster.getContext("2d")?.putImageData(new ImageData(new Uint8ClampedArray(rgba.buffer), width, height), 0, 0);
  return { marks, raster, viewport };
}

export const NO_MARKS: Marks = { dots: [], strokes: [] };

export function paint(canvas: HTMLCanvasElement, frame: Frame, layers?: Layers, background?: string): void {
  const { surface, area } = frame;
  canvas.width = Math.round(surface.width * surface.density);
  canvas.height = Math.round(surface.height * surface.density);
  const context = canvas.getContext("2d");
  if (!context) return;
  context.lineJoin = "round";
  if (background) {
    context.fillStyle = background;
    context.fillRect(0, 0, canvas.width, canvas.height);
  }
  if (layers?.raster) {
    // While a new raster is on its way, the last one is stretched to where it now belongs.
    const { x, y } = layers.viewport;
    const [[left, top], [right, bottom]] = [toPixel(frame, [x[0], y[1]]), toPixel(frame, [x[1], y[0]])];
    context.save();
    context.scale(surface.density, surface.density);
    context.rect(area.left, area.top, area.width, area.height);
    context.clip();
    context.drawImage(layers.raster, left, top, right - left, bottom - top);
    context.restore();
  }
  drawChart(canvas, frame.chart, layers?.marks ?? NO_MARKS, surface);
}

const queue = new Map<HTMLCanvasElement, () => void>();

function paintNext(): void {
  for (const canvas of queue.keys()) if (!canvas.isConnected) queue.delete(canvas);
  const [next] = queue;
  if (!next) return;
  queue.delete(next[0]);
  if (queue.size) requestAnimationFrame(paintNext);
  next[1]();
}

/** One chart a frame: the browser rasterises all that was drawn since the last frame in a single task. */
export function paintSoon(canvas: HTMLCanvasElement, work: () => void): void {
  if (!queue.size) requestAnimationFrame(paintNext);
  queue.set(canvas, work);
}
