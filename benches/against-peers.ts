// Frenemy in fresh browsers against its peers natively, in alternating rounds on one file.

import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync } from "node:fs";
import type { Locator } from "@playwright/test";
import { buildSync } from "esbuild";
import { FOLDER } from "./generate.ts";
import type { Timed, WithHarness } from "./harness.ts";
import { type Report, STAGES } from "./stages.ts";
import { inTab, median, rounded } from "./tab.ts";

const ROUNDS = 3;
/** These take the peers from a quarter of a minute to several minutes, and are run in the first round only. */
const SLOW_STAGES = ["laplacian", "distances", "fit", "communities"];

interface Peers {
  stages: Record<string, { peer: string; seconds: number; answer: number[] }>;
  kernels: string[];
}

export function runPython(command: string[]): string {
  // Settings that pin OpenBLAS to an older kernel would slow the peers unfairly.
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(OPENBLAS|OMP)_/.test(name)));
  const python = `${process.env.FRENEMY_TOOLS}/python-bench/bin/python`;
  return execFileSync(python, command, { env, encoding: "utf8" });
}

function runPeers(network: string, features: string, auc: number, stages: string[]): Peers {
  return JSON.parse(runPython(["benches/peers.py", network, features, String(auc), ...stages]));
}

function bundle(entry: string, constants: Record<string, string | undefined>): string {
  const define = Object.fromEntries(Object.entries(constants).map(([name, value]) => [name, JSON.stringify(value)]));
  const { outputFiles } = buildSync({ entryPoints: [entry], bundle: true, write: false, logLevel: "error", define });
  return outputFiles[0]?.text ?? "";
}

/** Gives `use` an input that holds the file, in a fresh browser with the harness. */
export function withHarness<T>(file: string, use: (input: Locator) => Promise<T>): Promise<T> {
  const script = bundle("benches/harness.ts", {
    WORKER_SOURCE: bundle("www/workers/worker.ts", {}),
    MODULE_ADDRESS: `../${readdirSync("dist").find((name) => name.endsWith(".wasm"))}`,
  });
  return inTab(async ({ page }) => {
    await page.evaluate(script);
    await page.evaluate(() => document.body.append(Object.assign(document.createElement("input"), { type: "file" })));
    await page.locator("input").setInputFiles(file);
    return use(page.locator("input"));
  }, "blank");
}

/** Opens the file once for each entry of `reports`, which says whether to finish the report. */
function runOurs(network: string, reports: boolean[]): Promise<Timed[]> {
  return withHarness(network, (input) =>
    input.evaluate(async (input: HTMLInputElement, reports) => {
      const { harness } = globalThis as WithHarness;
      const runs = [];
      for (const wantsReport of reports) {
        runs.push(await harness.timeStages(input.files?.[0] as File, wantsReport));
      }
      return runs;
    }, reports),
  );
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
