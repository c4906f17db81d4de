// The one choice of weights for a network, and what follows from it where the address says nothing.

import type { ImportOptions, Preview } from "../generated/frenemy.js";

type Keys = Readonly<Record<string, string>>;

/** Weights are on for associations, and communities follow them. Links of formats 1 and 2 had neither default. */
export function withWeightDefaults(address: Keys, options: ImportOptions, { chosen, has_weights }: Preview): Keys {
  if (!has_weights || options.direction_guess === "released") return address;
  const areAssociations = chosen.meaning === "associations";
  const useWeights = address.use_weights ?? String(areAssociations);
  if (useWeights !== "true") return address;
  return { use_weights: useWeights, communities: areAssociations ? "magnitude" : "signed", ...address };
}
