// A file of snapshots is pooled unless one is chosen, and the page says which it shows.

import { setValues } from "../state/changes.ts";
import { useNetwork } from "../state/hooks.ts";

export function Snapshots({ starts }: { starts: string[] }) {
  const { from, until } = useNetwork().query.selection;
  const chosen = starts.findIndex((start, index) => start === from && starts[index + 1] === (until ?? undefined));
  const isSpan = chosen < 0 && !!(from || until);
  const choose = (index: number) =>
    setValues({ from: starts[index], until: index < 0 ? undefined : starts[index + 1] });
  if (starts.length < 2) return null;
  return (
    <select
      aria-label="Snapshot"
      value={isSpan ? "span" : chosen}
      onChange={(event) => choose(Number(event.currentTarget.value))}
    >
      <option value={-1}>All {starts.length} periods, pooled</option>
      {isSpan && <option value="span">The filtered periods, pooled</option>}
      {starts.map((start, index) => (
        <option key={start} value={index}>
          Only {start}
        </option>
      ))}
    </select>
  );
}
