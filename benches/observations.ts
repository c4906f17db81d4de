// Networks from observations, in the page's workers, beside numpy and, where R has it, qgraph.

import { execFileSync, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import type { Correlation, ImportOptions } from "../www/generated/frenemy.js";
import { runPython, withHarness } from "./against-peers.ts";
import { observations } from "./generate.ts";
import type { WithHarness } from "./harness.ts";
import { median, rounded } from "./tab.ts";

const ROUNDS = 3;
const RESAMPLES = 1000;
/** qgraph's time is scaled up from so many, on one core. */
const PEER_RESAMPLES = 50;

const bfi = `${process.env.FRENEMY_SHARED ?? "../shared"}/data/observations/bfi.csv`;

function comparison(ours: number, peer: string, theirs: number | undefined, aim: number) {
  return {
    "ours, s": rounded(ours),
    peer,
    "peer, s": theirs && rounded(theirs),
    ratio: theirs && rounded(ours / theirs),
    aim,
  };
}

async function correlations(rows: number) {
  const table = observations(2000, rows);
  const ours = await withHarness(table, (input) =>
    input.evaluate(async ({ files }: HTMLInputElement, rounds) => {
      const times = [];
      for (let round = 0; round <= rounds; round++) {
        times.push(await (globalThis as WithHarness).harness.timeCorrelations(files?.[0] as File));
      }
      return times.slice(1);
    }, ROUNDS),
  );
  return comparison(median(ours), "numpy", Number(runPython(["benches/correlations.py", table])), 3);
}

async function resamples(correlation: Correlation) {
  const [table, ignore] = existsSync(bfi) ? [bfi, ["gender", "education", "age"]] : [observations(25, 2800), []];
  const options: ImportOptions = { correlation, ignore };
  const ours = await withHarness(table, (input) =>
    input.evaluate(
      ({ files }: HTMLInputElement, options) =>
        (globalThis as WithHarness).harness.timeIntervals(files?.[0] as File, options),
      options,
    ),
  );

  const hasPeer = spawnSync("Rscript", ["-e", "library(qgraph)"]).status === 0;
  const command = ["benches/resamples.R", table, correlation, String(PEER_RESAMPLES), ...ignore];
  const each = hasPeer ? Number(execFileSync("Rscript", command, { encoding: "utf8" })) : undefined;
  return comparison(ours, hasPeer ? "qgraph" : "no qgraph in R", each && each * RESAMPLES, 0.1);
}

export async function fromObservations(): Promise<void> {
  console.table({
    "Correlations, 2,000 by 500": await correlations(500),
    "Correlations, 2,000 by 5,000": await correlations(5000),
    "1,000 resamples, Pearson": await resamples("pearson"),
    "1,000 resamples, Spearman": await resamples("spearman"),
  });
  console.log(`The resamples are of ${existsSync(bfi) ? "bfi" : "a synthetic table of 25 variables by 2,800 rows"}.`);
}
