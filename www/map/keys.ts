// What the keyboard does to nodes on the map: go from one to the next, open it, select it and move it.

import { useRef } from "preact/hooks";
import type { Stage } from "../charts/ChartCanvas.tsx";
import { type Point, toPixel, toValue } from "../charts/frame.ts";
import { KEY_MOVES } from "../charts/gestures.ts";
import type { Picked } from "../generated/frenemy.js";
import { openProfile } from "../state/changes.ts";
import { roundedPoint } from "./drags.ts";

export const KEYS_IN_WORDS =
  "N and P go to the next and the previous node. Enter opens it, Space selects it, and Shift with an arrow key moves it.";

const STEPS: Record<string, number> = { n: 1, p: -1 };
/** A key moves a node by this share of what it would pan. */
const NUDGE = 0.2;

interface Acts {
  /** The node to start from. */
  open: string;
  onMove: (name: string, at: Point) => void;
  onToggle: (name: string) => void;
  onOutOfView: (at: Point) => void;
}

/** The handler says whether it took the key. */
export function useNodeKeys({ open, onMove, onToggle, onOutOfView }: Acts) {
  const current = useRef<Picked | undefined>(undefined);
  const lastOpen = useRef(open);
  // Keys are taken in turn, since each may wait for the worker.
  const queue = useRef(Promise.resolve());
  if (open !== lastOpen.current) [current.current, lastOpen.current] = [undefined, open];

  const goBy = async (step: number, { frame, step: ask }: Stage) => {
    const picked = await ask(current.current?.name ?? open, step);
    if (!picked) return;
    current.current = picked;
    const isWithin = (value: number, [low, high]: Point) => value > low && value < high;
    const isInView = isWithin(picked.at[0], frame.viewport.x) && isWithin(picked.at[1], frame.viewport.y);
    if (!isInView) onOutOfView(picked.at);
  };
  const nudge = (node: Picked, [right, down]: Point, { frame }: Stage) => {
    const [left, top] = toPixel(frame, node.at);
    const at = roundedPoint(toValue(frame, [left - NUDGE * right, top - NUDGE * down]));
    current.current = { ...node, at };
    onMove(node.name, at);
  };
  const actOf = ({ key, shiftKey }: KeyboardEvent, stage: Stage): ((node: Picked) => void) | undefined => {
    const move = shiftKey && KEY_MOVES[key];
    if (move) return (node) => nudge(node, move, stage);
    if (key === "Enter") return ({ name }) => openProfile(name);
    return key === " " ? ({ name }) => onToggle(name) : undefined;
  };

  return (event: KeyboardEvent, stage: Stage): boolean => {
    const [step, act] = [STEPS[event.key.toLowerCase()], actOf(event, stage)];
    if ((!step && !act) || event.ctrlKey || event.metaKey || event.altKey) return false;
    const take = async () => {
      if (step || !current.current) await goBy(step ?? 0, stage);
      if (current.current) act?.(current.current);
      stage.point(current.current && { ...current.current, ties: step ? current.current.ties : undefined });
    };
    // A request fails only where the map has gone, and the section then says why.
    queue.current = queue.current.then(take).catch(() => {});
    return true;
  };
}
