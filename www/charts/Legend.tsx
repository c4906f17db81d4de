// A map's legend as text, which wraps on a phone and can be clicked.

import { cssColour, type Series } from "../generated/frenemy.js";
import { useDarkTheme } from "../state/hooks.ts";

export interface Isolating {
  groups: string[];
  isolated: string | undefined;
  onIsolate: (name: string | undefined) => void;
}

export function Legend({ series, isolating }: { series: Series[]; isolating?: Isolating }) {
  const dark = useDarkTheme();
  const entry = ({ name, ink, shape }: Series) => {
    const swatch = <i class={`swatch ${shape}`} style={{ color: cssColour(ink, dark) }} />;
    if (!isolating?.groups.includes(name)) return [swatch, name];
    const isIsolated = name === isolating.isolated;
    return (
      <button
        type="button"
        aria-pressed={isIsolated}
        title={isIsolated ? "Show all again" : "Show this group alone"}
        onClick={() => isolating.onIsolate(isIsolated ? undefined : name)}
      >
        {swatch} {name}
      </button>
    );
  };
  return (
    <ul class="legend" aria-label="Legend">
      {series.map((series, index) => (
        <li key={index}>{entry(series)}</li>
      ))}
    </ul>
  );
}
