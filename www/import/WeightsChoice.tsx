// Whether the links count by their weights or only by their signs, beside the title.

import { type Opened, workspace } from "../state/workspace.ts";

export function WeightsChoice({ opened: { analysis, query } }: { opened: Opened }) {
  if (!analysis.info.preview.has_weights) return null;
  // The map is laid out anew, so places on it mean nothing any more.
  const choose = (isOn: boolean) =>
    workspace.change({ use_weights: isOn, zoom: undefined, lasso: undefined, moved: undefined });
  return (
    <label class="toggle weights" title="For the map, the groups and the rankings. Otherwise only the signs count.">
      <input
        type="checkbox"
        checked={query.settings.use_weights}
        onChange={(event) => choose(event.currentTarget.checked)}
      />
      Use weights
    </label>
  );
}
