// What the links mean, beside the title. The choice reads the file again, since it is one of the import's.

import type { Meaning } from "../generated/frenemy.js";
import { importOptionsOf } from "../state/address.ts";
import { workspace } from "../state/workspace.ts";

const MEANINGS: Record<Meaning, { name: string; examples: string }> = {
  opinions: { name: "Opinions", examples: "One node rates, likes or votes on another" },
  relations: { name: "Relations", examples: "Two nodes are allies or enemies" },
  associations: { name: "Associations", examples: "Two variables go together or against each other" },
  influences: { name: "Influences", examples: "One node activates or inhibits another" },
};

export function MeaningChoice({ meaning }: { meaning?: Meaning }) {
  const choose = (meaning: Meaning) => workspace.reimport({ ...importOptionsOf(workspace.address), meaning });
  return (
    <select
      class="meaning"
      aria-label="What the links mean"
      title={meaning && MEANINGS[meaning].examples}
      value={meaning}
      onChange={(event) => choose(event.currentTarget.value as Meaning)}
    >
      {Object.entries(MEANINGS).map(([value, { name, examples }]) => (
        <option key={value} value={value} title={examples}>
          {name}
        </option>
      ))}
    </select>
  );
}
