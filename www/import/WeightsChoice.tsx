// Whether the links count by their weights or only by their signs, beside the title.

import { importOptionsOf } from "../state/address.ts";
import { rearrange } from "../state/changes.ts";
import { type Opened, workspace } from "../state/workspace.ts";
import { withWeightDefaults } from "./weights.ts";

export function WeightsChoice({ opened: { analysis, query } }: { opened: Opened }) {
  if (!analysis.info.preview.has_weights) return null;
  const choose = (isOn: boolean) => {
    const usual = withWeightDefaults({}, importOptionsOf(workspace.address), analysis.info.preview);
    rearrange({ use_weights: isOn === !!usual.use_weights ? undefined : isOn });
  };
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
