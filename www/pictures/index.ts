// scripts/sample-pictures.ts draws these.

import type { Sample } from "../generated/frenemy.js";
import causalLoops from "./causal-loops.webp";
import schoolClass from "./class.webp";
import community from "./community.webp";
import greatWar from "./great-war.webp";
import guild from "./guild.webp";
import survey from "./survey.webp";

export const PICTURES: Record<Sample, string> = {
  "causal-loops": causalLoops,
  class: schoolClass,
  community,
  "great-war": greatWar,
  guild,
  survey,
};
