// Frenemy in fresh browsers against its peers natively, in alternating rounds on one file.

import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync } from "node:fs";
import { buildSync } from "esbuild";
import { FOLDER } from "./generate.ts";
import type { Harness, Timed } from "./harness.ts";
import { type Report, STAGES } from "./stages.ts";
import { inTab, median, rounded } from "./tab.ts";

const ROUNDS = 3;
/** These take the peers from a quarter of a minute to several minutes, and are run in the first round only. */
const SLOW_STAGES = ["laplacian", "distances", "fit", "communities"];

interface Peers {
  stages: Record<string, { peer: string; seconds: number; answer: number[] }>;
  kernels: string[];
}

function runPeers(network: string, features: string, auc: number, stages: string[]): Peers {
  // Settings that pin OpenBLAS to an older kernel would slow the peers unfairly.
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(OPENBLAS|OMP)_/.test(name)));
  const python = `${process.env.FRENEMY_TOOLS}/python-bench/bin/python`;
  const command = ["benches/peers.py", network, features, String(auc), ...stages];
  return JSON.parse(execFileSync(python, command, { env, encoding: "utf8" }));
}

function bundle(entry: string, constants: Record<string, string | undefined>): string {
  const define = Object.fromEntries(Object.entries(constants).map(([name, value]) => [name, JSON.stringify(value)]));
  const { outputFiles } = buildSync({ entryPoints: [entry], bundle: true, write: false, logLevel: "error", define });
  return outputFiles[0]?.text ?? "";
}

/** Opens the file in a fresh browser, once for each entry of `reports`, which says whether to finish the report. */
function runOurs(network: string, reports: boolean[]): Promise<Timed[]> {
  const script = bundle("benches/harness.ts", {
    WORKER_SOURCE: bundle("www/workers/worker.ts", {}),
    MODULE_ADDRESS: `../${readdirSync("dist").find((name) => name.endsWith(".wasm"))}`,
  });
  return inTab(async ({ page }) => {
    await page.evaluate(script);
    await page.evaluate(() => document.body.append(Object.assign(document.createElement("input"), { type: "file" })));
    await page.locator("input").setInputFiles(network);
    return page.locator("input").evaluate(async (input: HTMLInputElement, reports) => {
      const { harness } = globalThis as unknown as { harness: Harness };
      const runs = [];
      for (const wantsReport of reports) {
        runs.push(await harness.timeStages(input.files?.[0] as File, wantsReport));
      }
      return runs;
    }, reports);
  }, "blank");
}

export async function againstPeers(network: string): Promise<void> {
  const features = `${FOLDER}/features.bin`;
  mkdirSync(FOLDER, { recursive: true });
  const example = ["run", "--quiet", "--features", "bench", "--example", "features", network, features];
  execFileSync("cargo", example, { stdio: "inherit" });

  const rounds: { cold?: Timed; warm?: Timed; peers: Peers }[] = [];
  let report: Report;
  for (let round = 0; round < ROUNDS; round++) {
    const [cold, warm] = await runOurs(network, [false, round === 0]);
    report ??= JSON.parse(warm?.report ?? "");
    const stages = Object.keys(STAGES).filter((stage) => round === 0 || !SLOW_STAGES.includes(stage));
    rounds.push({ cold, warm, peers: runPeers(network, features, report.learned.auc, stages) });
  }

  const rows: Record<string, object> = {};
  for (const [key, { title, aim, against = key, agrees }] of Object.entries(STAGES)) {
    const ours = (run: "cold" | "warm") => median(rounds.map((round) => round[run]?.seconds[key] ?? Number.NaN));
    const peers = rounds.flatMap((round) => round.peers.stages[against] ?? []);
    const theirs = median(peers.map(({ seconds }) => seconds));
    const agree = peers.every(({ answer }) => agrees(report, answer));
    if (!agree) process.exitCode = 1;
    rows[title] = {
      "cold, s": rounded(ours("cold")),
      "warm, s": rounded(ours("warm")),
      peer: peers.find(({ seconds }) => seconds === theirs)?.peer,
      "peer, s": rounded(theirs),
      "warm ratio": rounded(ours("warm") / theirs),
      aim,
      agree,
    };
  }
  console.table(rows);
  console.log(`Medians of ${ROUNDS} rounds, but single runs of the peers for ${SLOW_STAGES.join(", ")}.`);
  console.log(`OpenBLAS kernel: ${rounds[0]?.peers.kernels}.`);
}
