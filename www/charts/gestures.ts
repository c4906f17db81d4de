// Pan and zoom by mouse, touch and keyboard.

import { useRef } from "preact/hooks";
import { type Frame, type Point, panned, toValue, type Zoom, zoomed } from "./frame.ts";

const STEP = 60;
/** A pointer that has moved fewer pixels than this has tapped. */
export const TAP = 5;
export const KEY_MOVES: Record<string, Point> = {
  ArrowLeft: [STEP, 0],
  ArrowRight: [-STEP, 0],
  ArrowUp: [0, STEP],
  ArrowDown: [0, -STEP],
};
const KEY_ZOOMS: Record<string, number> = { "+": 1.6, "=": 1.6, "-": 1 / 1.6 };

export const placeOf = (event: MouseEvent): Point => [event.offsetX, event.offsetY];
export const distance = (a: Point, b: Point) => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** A drag that does something other than pan. */
export interface Drag {
  move: (place: Point) => void;
  finish: () => void;
  cancel: () => void;
}

interface Handlers {
  onZoom: (change: (zoom: Zoom) => Zoom) => void;
  onHover: (place: Point) => void;
  onTap: (place: Point) => void;
  onPress: (event: PointerEvent) => Drag | undefined;
  /** Says whether it took the key, which then neither pans nor zooms. */
  onKey: (event: KeyboardEvent) => boolean;
  /** Otherwise the wheel scrolls the page until the chart is clicked, even as it passes under the pointer. */
  takesWheel: boolean;
}

export function useGestures(frame: Frame | undefined, handlers: Handlers) {
  const { onZoom, onHover, onTap, onPress, onKey, takesWheel } = handlers;
  const held = useRef(new Map<number, Point>());
  const travelled = useRef(0);
  const drag = useRef<Drag | undefined>(undefined);
  if (!frame) return {};

  const endDrag = (how: "finish" | "cancel") => {
    drag.current?.[how]();
    drag.current = undefined;
  };
  return {
    onPointerDown(event: PointerEvent & { currentTarget: HTMLElement }) {
      if (event.button) return;
      event.currentTarget.setPointerCapture(event.pointerId);
      held.current.set(event.pointerId, placeOf(event));
      endDrag("cancel");
      const isPinch = held.current.size > 1;
      travelled.current = isPinch ? TAP : 0;
      if (!isPinch) drag.current = onPress(event);
    },
    onPointerMove(event: PointerEvent) {
      const [before, now] = [held.current.get(event.pointerId), placeOf(event)];
      if (!before) return onHover(now);
      held.current.set(event.pointerId, now);
      travelled.current += distance(before, now);
      if (drag.current) return travelled.current < TAP ? undefined : drag.current.move(now);

      const other = [...held.current].find(([id]) => id !== event.pointerId)?.[1];
      if (!other) return onZoom((zoom) => panned(zoom, frame, [now[0] - before[0], now[1] - before[1]]));
      const spread = Math.max(1, distance(now, other)) / Math.max(1, distance(before, other));
      onZoom((zoom) => zoomed(zoom, spread, toValue(frame, other)));
    },
    onPointerUp(event: PointerEvent) {
      if (!held.current.delete(event.pointerId)) return;
      const isTap = travelled.current < TAP;
      endDrag(isTap ? "cancel" : "finish");
      if (isTap) onTap(placeOf(event));
    },
    onPointerCancel(event: PointerEvent) {
      held.current.delete(event.pointerId);
      endDrag("cancel");
    },
    onWheel(event: WheelEvent) {
      if (!takesWheel && !event.ctrlKey && !event.metaKey && document.activeElement !== event.currentTarget) return;
      event.preventDefault();
      const pixels = Math.max(-120, Math.min(120, event.deltaY * (event.deltaMode ? 30 : 1)));
      onZoom((zoom) => zoomed(zoom, Math.exp(-pixels / 300), toValue(frame, placeOf(event))));
    },
    onKeyDown(event: KeyboardEvent) {
      if (onKey(event)) return event.preventDefault();
      const [move, change] = [KEY_MOVES[event.key], KEY_ZOOMS[event.key]];
      if ((!move && !change) || event.ctrlKey || event.metaKey || event.altKey) return;
      event.preventDefault();
      onZoom((zoom) => (move ? panned(zoom, frame, move) : zoomed(zoom, change ?? 1)));
    },
  };
}
