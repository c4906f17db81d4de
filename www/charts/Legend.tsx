// A map's legend as text, which wraps on a phone and can be clicked.

import { cssColour, type Series } from "../generated/frenemy.js";
import { useDarkTheme } from "../state/hooks.ts";

export interface Isolating {
  groups: string[];
  isolated: string | undefined;
  onIsolate: (name: string | undefined) => void;
}

/** Each caption with the entries after it. */
function inParts(series: Series[]): Series[][] {
  const parts: Series[][] = [];
  for (const entry of series) {
    if (entry.shape === "Caption" || !parts.length) parts.push([]);
    parts.at(-1)?.push(entry);
  }
  return parts;
}

export function Legend({ series, isolating }: { series: Series[]; isolating?: Isolating }) {
  const dark = useDarkTheme();
  const entry = ({ name, ink, shape, size }: Series) => {
    if (shape === "Caption") return <span class="muted">{name}</span>;
    const style = { color: cssColour(ink, dark), "--size": size && `${size}px` };
    const content = [<i key="swatch" class={`swatch ${shape}`} style={style} />, name];
    if (size || !isolating?.groups.includes(name)) return <span>{content}</span>;
    const isIsolated = name === isolating.isolated;
    return (
      <button
        type="button"
        aria-pressed={isIsolated}
        title={isIsolated ? "Show all again" : "Show this group alone"}
        onClick={() => isolating.onIsolate(isIsolated ? undefined : name)}
      >
        {content}
      </button>
    );
  };
  return (
    <ul class="legend" aria-label="Legend">
      {inParts(series).map((part, index) => (
        <li key={index}>{part.map(entry)}</li>
      ))}
    </ul>
  );
}
