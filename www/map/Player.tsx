// Plays the map through time.

import { useEffect, useState } from "preact/hooks";
import { IconButton } from "../app/Icon.tsx";
import type { Panel } from "../generated/frenemy.js";
import { useNetwork } from "../state/hooks.ts";
import { workspace } from "../state/workspace.ts";

const PERIOD_MS = 600;

const show = (period: number | undefined) => workspace.change({ period }, "replace");

/** Each step waits for the `panel` of the one before, so a large map skips no period. */
export function Player({ periods, panel }: { periods: string[]; panel: Panel }) {
  const { period } = useNetwork().query.choices;
  const [isPlaying, setPlaying] = useState(false);
  const next = period === undefined || period + 1 >= periods.length ? 0 : period + 1;
  useEffect(() => {
    if (!isPlaying) return;
    const timer = setTimeout(() => (next ? show(next) : setPlaying(false)), PERIOD_MS);
    return () => clearTimeout(timer);
  }, [isPlaying, panel]);

  const toggle = () => {
    if (!isPlaying) show(next);
    setPlaying(!isPlaying);
  };
  // The slider's last stop is the whole network.
  const label = periods[period ?? periods.length] ?? "All periods";
  return (
    <div class="player">
      <IconButton
        icon={isPlaying ? "pause" : "play"}
        label={isPlaying ? "Pause" : "Play through time"}
        onClick={toggle}
      />
      <input
        type="range"
        aria-label="Period"
        aria-valuetext={label}
        max={periods.length}
        value={period ?? periods.length}
        onInput={({ currentTarget: { valueAsNumber: stop } }) => {
          setPlaying(false);
          show(stop < periods.length ? stop : undefined);
        }}
      />
      <span>{label}</span>
    </div>
  );
}
