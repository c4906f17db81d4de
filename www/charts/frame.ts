// The geometry of a chart on screen: what is in view, and where a value lies.

import { type Area, type Chart, plotArea, type Surface, type Viewport } from "../generated/frenemy.js";

export type Point = [number, number];

export interface Size {
  width: number;
  height: number;
}

/** The centre of the view, in the chart's coordinates, and its magnification. */
export interface Zoom {
  centre: Point;
  factor: number;
}

export interface Frame {
  /** With its axes set to what is in view. */
  chart: Chart;
  surface: Surface;
  area: Area;
  viewport: Viewport;
}

const span = ([low, high]: Point) => high - low;

export function homeZoom({ x, y }: Chart): Zoom {
  return { centre: [(x.range[0] + x.range[1]) / 2, (y.range[0] + y.range[1]) / 2], factor: 1 };
}

export function frameOf(chart: Chart, surface: Surface, { centre, factor }: Zoom = homeZoom(chart)): Frame {
  const area = plotArea({ ...chart, series: chart.series.map((series) => ({ ...series, points: [] })) }, surface);
  let [width, height] = [span(chart.x.range) / factor, span(chart.y.range) / factor];
  if (chart.is_map) {
    const unitsPerPixel = Math.max(width / area.width, height / area.height);
    [width, height] = [unitsPerPixel * area.width, unitsPerPixel * area.height];
  }
  const x: Point = [centre[0] - width / 2, centre[0] + width / 2];
  const y: Point = [centre[1] - height / 2, centre[1] + height / 2];
  return {
    chart: { ...chart, x: { ...chart.x, range: x }, y: { ...chart.y, range: y } },
    surface,
    area,
    viewport: { x, y, width: area.width, height: area.height, density: surface.density, dark: surface.dark },
  };
}

export function toPixel({ area, viewport }: Frame, [x, y]: Point): Point {
  return [
    area.left + (area.width * (x - viewport.x[0])) / span(viewport.x),
    area.top + (area.height * (viewport.y[1] - y)) / span(viewport.y),
  ];
}

export function toValue({ area, viewport }: Frame, [left, top]: Point): Point {
  return [
    viewport.x[0] + (span(viewport.x) * (left - area.left)) / area.width,
    viewport.y[1] - (span(viewport.y) * (top - area.top)) / area.height,
  ];
}

/** Magnifies by `change`, and holds `anchor` still. */
export function zoomed({ centre, factor }: Zoom, change: number, anchor: Point = centre): Zoom {
  const next = Math.min(1e5, Math.max(1e-5, factor * change));
  const toward = (axis: 0 | 1) => anchor[axis] + ((centre[axis] - anchor[axis]) * factor) / next;
  return { centre: [toward(0), toward(1)], factor: next };
}

/** Moves the picture by this many pixels. */
export function panned({ centre, factor }: Zoom, { area, viewport }: Frame, [right, down]: Point): Zoom {
  return {
    centre: [centre[0] - (right * span(viewport.x)) / area.width, centre[1] + (down * span(viewport.y)) / area.height],
    factor,
  };
}
