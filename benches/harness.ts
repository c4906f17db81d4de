// Runs in Chromium: the page's own workers and module, driven one stage at a time.

import { Desk, defaultQuery, type ImportOptions, initSync, type Request } from "../www/generated/frenemy.js";
import { Analysis } from "../www/workers/analysis.ts";
import { Channel } from "../www/workers/channel.ts";
import { loadModule } from "../www/workers/module.ts";

export interface Timed {
  seconds: Record<string, number>;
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
  ["communities", "communities", "Finding communities"],
] as const;

/** The predictor's progress is at this share when its features are ready, and its trees begin. */
const FIT_BEGINS = 0.4;

async function timeStages(file: File, wantsReport: boolean): Promise<Timed> {
  const [module, query] = [await loadModule(), defaultQuery()];
  query.effort.exact_distances = true;
  const report = (sections: string[]): Request & { kind: "export" } => ({
    kind: "export",
    file: { kind: "report", sections },
  });
  const seconds: Timed["seconds"] = {};
  const timed = async <T>(stage: string, work: () => Promise<T>) => {
    const start = performance.now();
    const result = await work();
    seconds[stage] = (performance.now() - start) / 1000;
    return result;
  };

  const analysis = await timed("read", async () => {
    const desk = new Channel(module);
    return new Analysis(module, desk, await desk.call("open", [file], {}));
  });
  const { desk, pool } = analysis;
  const needsOf = async (section: string, label: string, asked = query) =>
    (await desk.call("answer", report([section]), asked)).needs.filter((need) => need.label === label);

  // Two cheap jobs give both workers the graph and its transpose, as each peer has its own before its clock starts.
  const otherSeed = { ...query, settings: { ...query.settings, seed: 2 } };
  const samplings = [query, otherSeed].map((own) => needsOf("distances", "Sampling distances", own));
  await Promise.all(pool.want(analysis, (await Promise.all(samplings)).flat()));

  let fitBegan = 0;
  pool.subscribe(() => {
    if ((pool.activity()?.progress ?? 1) <= FIT_BEGINS) fitBegan = performance.now();
  });
  for (const [stage, section, label] of STAGES) {
    // The predictor's second job is its test on unlinked pairs, which the peer does not make.
    const needs = (await needsOf(section, label)).slice(0, stage === "learned" ? 1 : undefined);
    if (!needs.length && stage !== "distances") throw new Error(`No job is labelled “${label}”.`);
    await timed(stage, () => Promise.all(pool.want(analysis, needs)));
    if (stage === "learned") seconds.fit = (performance.now() - fitBegan) / 1000;
  }
  const sections = ["overview", ...STAGES.map((stage) => stage[1])];
  const text = wantsReport ? await analysis.ask<"export">(report(sections), query) : undefined;
  analysis.close();
  return { seconds, report: new TextDecoder().decode(text) };
}

/** All that the page waits for in one section, with workers that have the graph already. */
async function timeSection(file: File, section: string, maxLength: number) {
  const [module, query] = [await loadModule(), defaultQuery()];
  query.settings.max_length = maxLength;
  const desk = new Channel(module);
  const analysis = new Analysis(module, desk, await desk.call("open", [file], {}));
  const report = (key: string) =>
    analysis.ask<"export">({ kind: "export", file: { kind: "report", sections: [key] } }, query);
  await Promise.all(["triangles", "rankings"].map(report));

  const start = performance.now();
  await analysis.ask<"section">({ kind: "section", key: section }, query);
  const seconds = (performance.now() - start) / 1000;
  const text = new TextDecoder().decode(await report(section));
  analysis.close();
  return { seconds, report: text };
}

/** The import's progress is at these shares before and after the correlations of a table of observations. */
const CORRELATING = [0.4, 0.6];

/** On this thread, because a worker reports its progress only ten times a second. */
async function timeCorrelations(file: File): Promise<number> {
  initSync({ module: await loadModule() });
  const times = [0, 0];
  const note = (share: number) => {
    for (const [at, bound] of CORRELATING.entries()) if (share <= bound + 1e-9) times[at] = performance.now();
  };
  const bytes = new Uint8Array(await file.arrayBuffer());
  new Desk([[file.name, bytes]], { correlation: "pearson", association: "correlation" }, note).free();
  const [start = 0, end = 0] = times;
  return (end - start) / 1000;
}

/** From the file to every weight's interval, with the start of the workers. */
async function timeIntervals(file: File, options: ImportOptions): Promise<number> {
  const [module, query] = [await loadModule(), defaultQuery()];
  const [start, desk] = [performance.now(), new Channel(module)];
  const analysis = new Analysis(module, desk, await desk.call("open", [file], options));
  await analysis.ask<"section">({ kind: "section", key: "intervals" }, query);
  analysis.close();
  return (performance.now() - start) / 1000;
}

const harness = { timeStages, timeSection, timeCorrelations, timeIntervals };
export type WithHarness = typeof globalThis & { harness: typeof harness };
Object.assign(globalThis, { harness });
