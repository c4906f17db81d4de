// Pan and zoom by mouse, touch and keyboard.

import { useRef } from "preact/hooks";
import { type Frame, type Point, panned, toValue, type Zoom, zoomed } from "./frame.ts";

const STEP = 60;
const KEY_MOVES: Record<string, Point> = {
  ArrowLeft: [STEP, 0],
  ArrowRight: [-STEP, 0],
  ArrowUp: [0, STEP],
  ArrowDown: [0, -STEP],
};
const KEY_ZOOMS: Record<string, number> = { "+": 1.6, "=": 1.6, "-": 1 / 1.6 };

export const placeOf = (event: MouseEvent): Point => [event.offsetX, event.offsetY];

interface Handlers {
  onZoom: (change: (zoom: Zoom) => Zoom) => void;
  onHover: (place: Point) => void;
  onTap: (place: Point) => void;
}

export function useGestures(frame: Frame | undefined, { onZoom, onHover, onTap }: Handlers) {
  const held = useRef(new Map<number, Point>());
  const travelled = useRef(0);
  if (!frame) return {};
  const release = (event: PointerEvent) => held.current.delete(event.pointerId);
  return {
    onPointerDown(event: PointerEvent) {
      (event.currentTarget as Element).setPointerCapture(event.pointerId);
      held.current.set(event.pointerId, placeOf(event));
      travelled.current = 0;
    },
    onPointerMove(event: PointerEvent) {
      const [now, before] = [placeOf(event), held.current.get(event.pointerId)];
      if (!before) return onHover(now);
      held.current.set(event.pointerId, now);
      travelled.current += Math.hypot(now[0] - before[0], now[1] - before[1]);
      const other = [...held.current].find(([id]) => id !== event.pointerId)?.[1];
      if (!other) return onZoom((zoom) => panned(zoom, frame, [now[0] - before[0], now[1] - before[1]]));
      const reach = ([x, y]: Point) => Math.hypot(x - other[0], y - other[1]) + 1;
      onZoom((zoom) => zoomed(zoom, reach(now) / reach(before), toValue(frame, other)));
    },
    onPointerUp(event: PointerEvent) {
      if (release(event) && travelled.current < 5) onTap(placeOf(event));
    },
    onPointerCancel: release,
    onWheel(event: WheelEvent) {
      // Otherwise the wheel scrolls the page, even as a chart passes under the pointer.
      if (!event.ctrlKey && !event.metaKey && document.activeElement !== event.currentTarget) return;
      event.preventDefault();
      const pixels = Math.max(-120, Math.min(120, event.deltaY * (event.deltaMode ? 30 : 1)));
      onZoom((zoom) => zoomed(zoom, Math.exp(-pixels / 300), toValue(frame, placeOf(event))));
    },
    onKeyDown(event: KeyboardEvent) {
      const [move, change] = [KEY_MOVES[event.key], KEY_ZOOMS[event.key]];
      if ((!move && !change) || event.ctrlKey || event.metaKey || event.altKey) return;
      event.preventDefault();
      onZoom((zoom) => (move ? panned(zoom, frame, move) : zoomed(zoom, change ?? 1)));
    },
  };
}
