// make bench ARGS="…" runs the named benchmarks; with none named, those of flow and peers.

import { existsSync } from "node:fs";
import { cpus } from "node:os";
import { againstPeers } from "./against-peers.ts";
import { flow, manyFiles } from "./flow.ts";
import { heavyTailed } from "./generate.ts";
import { links } from "./links.ts";
import { fromObservations } from "./observations.ts";
import { extremes, growth, limit, rated } from "./scale.ts";

const data = `${process.env.FRENEMY_SHARED ?? "../shared"}/data`;
const real = `${data}/slashdot-081106.tsv.gz`;
const network = existsSync(real) ? real : heavyTailed(80_000, 500_000);

const BENCHMARKS: Record<string, () => Promise<void>> = {
  flow: () => flow(network),
  peers: () => againstPeers(network),
  files: () => manyFiles([network, heavyTailed(40_000, 250_000)]),
  links: () => links(network, `${data}/proved/egfr-directed.csv`),
  observations: fromObservations,
  growth,
  rated,
  limit,
  extremes,
};

console.log(
  `${cpus().length} cores of ${cpus()[0]?.model}. The network is ${network === real ? "Slashdot 081106" : "synthetic"}.`,
);
for (const name of process.argv.length > 2 ? process.argv.slice(2) : ["flow", "peers"]) {
  const benchmark = BENCHMARKS[name];
  if (!benchmark) throw new Error(`There is no benchmark “${name}”. They are: ${Object.keys(BENCHMARKS).join(", ")}.`);
  await benchmark();
}
