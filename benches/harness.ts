// Runs in Chromium: the page's own workers and module, driven one stage at a time.

import init, { defaultQuery, type Request } from "../www/generated/frenemy.js";
import { Analysis } from "../www/workers/analysis.ts";
import { Channel } from "../www/workers/channel.ts";

export interface Timed {
  /** Each stage's runs, in order. */
  seconds: Record<string, number[]>;
  report: string;
}

/** Each stage is the jobs of one report section that have one label. */
const STAGES = [
  ["clustering", "clustering", "Counting triangles"],
  ["rankings", "rankings", "Ranking the nodes"],
  ["singular", "spectrum", "Finding singular values"],
  ["symmetric", "spectrum", "Finding eigenvalues"],
  ["laplacian", "spectrum", "Solving the Laplacian"],
  ["distances", "distances", "Measuring every distance"],
  ["learned", "learned", "Training and testing the predictor"],
] as const;

/** As in peers.py, the stages that take about a second or less are run three times. */
const runsOf = (stage: string) => (["laplacian", "distances", "learned"].includes(stage) ? 1 : 3);

let compiling: Promise<WebAssembly.Module> | undefined;

async function timeStages(file: File): Promise<Timed> {
  compiling ??= WebAssembly.compileStreaming(fetch(MODULE_ADDRESS));
  const module = await compiling;
  await init({ module_or_path: module });
  const query = defaultQuery();
  query.choices.exact_distances = true;
  const report = (sections: string[]): Request & { kind: "export" } => ({
    kind: "export",
    file: { kind: "report", sections },
  });
  const seconds: Timed["seconds"] = {};
  const timed = async <T>(stage: string, work: () => Promise<T>) => {
    const start = performance.now();
    const result = await work();
    seconds[stage] = [...(seconds[stage] ?? []), (performance.now() - start) / 1000];
    return result;
  };

  // Each file gets a new worker, as in the page.
  const open = async () => {
    const desk = new Channel(module);
    await desk.call("sample", "great-war");
    return new Analysis(module, desk, await timed("read", () => desk.call("open", [file], {})));
  };
  for (let run = 1; run < runsOf("read"); run++) (await open()).close();
  const analysis = await open();
  const needsOf = async (section: string, label: string) =>
    (await analysis.desk.call("answer", report([section]), query)).needs.filter((need) => need.label === label);
  // The estimate also starts a worker and builds its graph, as each peer's is built before its clock starts.
  await Promise.all(analysis.pool.want(analysis, await needsOf("distances", "Sampling distances")));
  for (const [stage, section, label] of STAGES) {
    const needs = await needsOf(section, label);
    if (!needs.length && stage !== "distances") throw new Error(`No job is labelled “${label}”.`);
    for (let run = 0; run < runsOf(stage); run++)
      await timed(stage, () => Promise.all(analysis.pool.want(analysis, needs)));
  }
  const text = await analysis.ask<"export">(report(["overview", ...STAGES.map((stage) => stage[1])]), query);
  analysis.close();
  return { seconds, report: new TextDecoder().decode(text) };
}

export type Harness = typeof timeStages;
Object.assign(globalThis, { timeStages });
