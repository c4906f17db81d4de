// What a drag does on the map, where it does not pan: it moves a node, or draws a shape round some.

import type { Stage } from "../charts/ChartCanvas.tsx";
import { type Point, toPixel, toValue } from "../charts/frame.ts";
import { type Drag, distance, placeOf } from "../charts/gestures.ts";
import type { Dot, Marks, Picked } from "../generated/frenemy.js";
import { rounded } from "./zoom.ts";

/** The address holds the shape, so it is kept short. */
const MOST_CORNERS = 40;

export const roundedPoint = ([x, y]: Point): Point => [rounded(x), rounded(y)];

function withNodeAt(ties: Marks, from: Point, to: Point): Marks {
  const moved = (at: Point) => (at[0] === from[0] && at[1] === from[1] ? to : at);
  return {
    ...ties,
    names_all: false,
    dots: ties.dots.map((dot) => ({ ...dot, at: moved(dot.at) })),
    strokes: ties.strokes.map((stroke) => ({ ...stroke, from: moved(stroke.from), to: moved(stroke.to) })),
  };
}

/** Only a node that is drawn as a shape can be dragged. In a dense cloud, any press would otherwise catch one. */
export function dragNode(
  event: PointerEvent,
  stage: Stage,
  onDrop: (name: string, at: Point) => void,
): Drag | undefined {
  const [start, slack] = [placeOf(event), event.pointerType === "touch" ? 7 : 2];
  const isPressed = ({ at, look }: Dot) =>
    !look.faint && distance(toPixel(stage.frame, at), start) <= look.radius + slack;
  const dot = stage.marks?.dots.find(isPressed);
  if (!dot) return undefined;

  const picking = stage.pick(toPixel(stage.frame, dot.at)).catch(() => undefined);
  const whenPicked = (act: (picked: Picked) => void) => void picking.then((picked) => picked?.node && act(picked));
  let at = dot.at;
  return {
    move(place) {
      at = roundedPoint(toValue(stage.frame, place));
      whenPicked((picked) => stage.light(picked.ties && withNodeAt(picked.ties, picked.at, at)));
    },
    finish: () => whenPicked(({ name }) => onDrop(name, at)),
    cancel: () => whenPicked(() => stage.light(undefined)),
  };
}

export type Shape = "box" | "lasso";

export function drawShape(
  shape: Shape,
  start: Point,
  { frame }: Stage,
  onChange: (corners: Point[] | undefined) => void,
  onDone: (corners: Point[]) => void,
): Drag {
  const first = roundedPoint(toValue(frame, start));
  let corners = [first];
  return {
    move(place) {
      const last = roundedPoint(toValue(frame, place));
      corners = shape === "box" ? [first, [last[0], first[1]], last, [first[0], last[1]]] : [...corners, last];
      onChange(corners);
    },
    finish() {
      const stride = Math.ceil(corners.length / MOST_CORNERS);
      onChange(undefined);
      onDone(corners.filter((_, index) => index % stride === 0));
    },
    cancel: () => onChange(undefined),
  };
}
