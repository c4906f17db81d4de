// The map's zoom, which follows the hand at once and reaches the address when the hand rests.

import { useEffect, useRef, useState } from "preact/hooks";
import { homeZoom, type Zoom, zoomed } from "../charts/frame.ts";
import type { Chart } from "../generated/frenemy.js";
import { listIn } from "../state/address.ts";
import { useObserved } from "../state/observable.ts";
import { workspace } from "../state/workspace.ts";

const REST_MS = 250;
const FLIGHT_MS = 500;

/** Five digits after the point are finer than a pixel at any useful magnification. */
export const rounded = (value: number) => Number(value.toFixed(5));

const written = (zoom: Zoom | undefined) => zoom && [...zoom.centre, zoom.factor].map(rounded).join();

function read(text: string | undefined): Zoom | undefined {
  const [x = 0, y = 0, factor] = listIn(text).map(Number);
  return factor === undefined ? undefined : zoomed({ centre: [x, y], factor: 1 }, factor);
}

export function useMapZoom(chart: Chart) {
  const inAddress = useObserved(workspace).address.zoom;
  const [zoom, setZoom] = useState(() => read(inAddress));
  const flight = useRef(0);
  // The hand may have moved on by the time its own zoom comes back from the address.
  const lastSeen = useRef(inAddress);
  useEffect(() => {
    if (inAddress !== lastSeen.current) setZoom(read(inAddress));
    lastSeen.current = inAddress;
  }, [inAddress]);
  useEffect(() => {
    if (written(zoom) === workspace.address.zoom) return;
    const timer = setTimeout(() => {
      lastSeen.current = written(zoom);
      workspace.change({ zoom: written(zoom) }, "replace");
    }, REST_MS);
    return () => clearTimeout(timer);
  }, [zoom]);
  // A place on the map is none in the matrix.
  const shownKey = useRef(chart.key);
  useEffect(() => {
    if (chart.key !== shownKey.current) setZoom(undefined);
    shownKey.current = chart.key;
  }, [chart.key]);
  useEffect(() => () => cancelAnimationFrame(flight.current), []);

  const onZoom = (change: (zoom: Zoom) => Zoom) => {
    cancelAnimationFrame(flight.current);
    setZoom((old) => change(old ?? homeZoom(chart)));
  };
  const flyTo = (goal: Zoom) => {
    const [start, started] = [zoom ?? homeZoom(chart), performance.now()];
    const duration = matchMedia("(prefers-reduced-motion: reduce)").matches ? 1 : FLIGHT_MS;
    const step = () => {
      const eased = 1 - (1 - Math.min(1, (performance.now() - started) / duration)) ** 3;
      const between = (axis: 0 | 1) => start.centre[axis] + eased * (goal.centre[axis] - start.centre[axis]);
      onZoom(() => ({
        centre: [between(0), between(1)],
        factor: start.factor * (goal.factor / start.factor) ** eased,
      }));
      if (eased < 1) flight.current = requestAnimationFrame(step);
    };
    step();
  };
  return { zoom, onZoom, flyTo, reset: () => setZoom(undefined) };
}
