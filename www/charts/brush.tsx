// A drag across a chart of periods, which filters to them.

import { useState } from "preact/hooks";
import { setValues } from "../state/changes.ts";
import { type Frame, type Point, toPixel, toValue } from "./frame.ts";
import { placeOf, TAP } from "./gestures.ts";

export function useBrush(frame: Frame | undefined, periods: [string, string][]) {
  const [swept, setSwept] = useState<[Point, Point]>();
  if (!frame || !periods.length) return {};

  const periodAt = (place: Point) => Math.min(periods.length - 1, Math.max(0, Math.round(toValue(frame, place)[0])));
  const isDrag = swept && Math.abs(swept[1][0] - swept[0][0]) >= TAP;
  const [first = 0, last = 0] = swept?.map(periodAt).sort((a, b) => a - b) ?? [];
  const [left, right] = [toPixel(frame, [first - 0.5, 0])[0], toPixel(frame, [last + 0.5, 0])[0]];
  const { top, height } = frame.area;
  return {
    band: isDrag && (
      <div
        class="band"
        style={{ left: `${left}px`, top: `${top}px`, width: `${right - left}px`, height: `${height}px` }}
      />
    ),
    handlers: {
      onPointerDown(event: PointerEvent) {
        if (event.button) return;
        (event.target as Element).setPointerCapture(event.pointerId);
        setSwept([placeOf(event), placeOf(event)]);
      },
      onPointerMove: (event: PointerEvent) => setSwept((old) => old && [old[0], placeOf(event)]),
      onPointerCancel: () => setSwept(undefined),
      onPointerUp() {
        setSwept(undefined);
        if (isDrag) setValues({ from: periods[first]?.[0], until: periods[last]?.[1] });
      },
    },
  };
}
