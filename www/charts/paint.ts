// Puts a chart on a canvas: the worker's raster first, and then what plotters draws.

import { drawChart, type Marks, type Picture, type Viewport } from "../generated/frenemy.js";
import { type Frame, toPixel } from "./frame.ts";

/** How much of a map shows beneath a node's lit ties. */
const DIMMED = 0.2;

/** A drawing of one viewport. */
interface Image {
  canvas: HTMLCanvasElement;
  viewport: Viewport;
}

/** The nodes and links of a plot, as they were for one viewport. */
export interface Layers {
  marks: Marks;
  ties?: Marks;
  raster?: Image;
  viewport: Viewport;
  /** A map is drawn once, and then only moved, so that it follows the hand however much is on it. */
  flattened?: { base: Image; unnamed: () => Image; ties?: Image };
}

export function layersOf({ marks, pixels, ties }: Picture, viewport: Viewport): Layers {
  if (!pixels) return { marks, ties, viewport };
  const { width, height, rgba } = pixels;
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  canvas.getContext("2d")?.putImageData(new ImageData(new Uint8ClampedArray(rgba.buffer), width, height), 0, 0);
  return { marks, ties, raster: { canvas, viewport }, viewport };
}

export const marksOf = (layers?: Layers): Marks[] => [layers?.marks, layers?.ties].flatMap((marks) => marks ?? []);

function cleared(canvas: HTMLCanvasElement, { surface }: Frame): CanvasRenderingContext2D | null {
  canvas.width = Math.round(surface.width * surface.density);
  canvas.height = Math.round(surface.height * surface.density);
  const context = canvas.getContext("2d");
  if (context) context.lineJoin = "round";
  return context;
}

/** While a new picture is on its way, the last one is stretched to where it now belongs. */
function place(context: CanvasRenderingContext2D, frame: Frame, { canvas, viewport: { x, y } }: Image, opacity = 1) {
  const { surface, area } = frame;
  const [[left, top], [right, bottom]] = [toPixel(frame, [x[0], y[1]]), toPixel(frame, [x[1], y[0]])];
  context.save();
  context.globalAlpha = opacity;
  context.scale(surface.density, surface.density);
  context.rect(area.left, area.top, area.width, area.height);
  context.clip();
  context.drawImage(canvas, left, top, right - left, bottom - top);
  context.restore();
}

export function paint(canvas: HTMLCanvasElement, frame: Frame, marks: Marks[], raster?: Image, background?: string) {
  const context = cleared(canvas, frame);
  if (!context) return;
  if (background) {
    context.fillStyle = background;
    context.fillRect(0, 0, canvas.width, canvas.height);
  }
  if (raster) place(context, frame, raster);
  drawChart(canvas, frame.chart, marks, frame.surface);
}

/** `frame` is the one that the layers were asked for. */
export function flatten(layers: Layers, frame: Frame): Layers {
  const image = (marks: Marks, raster?: Image) => {
    const canvas = document.createElement("canvas");
    paint(canvas, frame, [marks], raster);
    return { canvas, viewport: frame.viewport };
  };
  // Lit ties bring their own names, so the dimmed map beneath them has none.
  const dots = layers.marks.dots.map((dot) => ({ ...dot, label: undefined }));
  let drawn: Image | undefined;
  const unnamed = () => (drawn ??= image({ ...layers.marks, dots }, layers.raster));
  const [base, ties] = [image(layers.marks, layers.raster), layers.ties && image(layers.ties)];
  return { ...layers, flattened: { base, unnamed, ties } };
}

/** `lit` are the ties of the node under the pointer, which take the place of the selected node's. */
export function paintOnScreen(canvas: HTMLCanvasElement, frame: Frame, layers?: Layers, lit?: Marks): void {
  if (!layers?.flattened) {
    paint(canvas, frame, marksOf(layers), layers?.raster);
    return;
  }
  const context = cleared(canvas, frame);
  if (!context) return;
  const { base, unnamed, ties } = layers.flattened;
  if (lit || ties) place(context, frame, unnamed(), DIMMED);
  else place(context, frame, base);
  if (lit) drawChart(canvas, frame.chart, [lit], frame.surface);
  else if (ties) place(context, frame, ties);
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
