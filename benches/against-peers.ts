// Frenemy in Chromium against its peers natively, in alternating rounds on one file.

import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync } from "node:fs";
import { buildSync } from "esbuild";
import { FOLDER } from "./generate.ts";
import type { Harness } from "./harness.ts";
import { inTab, median, rounded } from "./tab.ts";

const ROUNDS = 3;

// biome-ignore lint/suspicious/noExplicitAny: the report is read as any program would read it, as plain JSON
type Report = any;
type Agrees = (report: Report, peer: number[]) => boolean;

const close =
  (ours: (report: Report) => number[], tolerance: number): Agrees =>
  (report, peer) =>
    peer.length > 0 &&
    peer.every((value, index) => Math.abs((ours(report)[index] ?? Number.NaN) - value) <= tolerance * Math.abs(value));

const STAGES: Record<string, { title: string; peer: string; target: number; agrees: Agrees }> = {
  read: {
    title: "Read the gzipped file",
    peer: "pandas, scipy",
    target: 1.5,
    agrees: close((r) => [r.overview.links], 0),
  },
  clustering: {
    title: "Clustering and triangles",
    peer: "igraph, one variant",
    target: 3,
    agrees: close((r) => [r.clustering.undirected.unsigned], 1e-9),
  },
  rankings: {
    title: "Three spectral rankings",
    peer: "scipy eigs",
    target: 0.7,
    agrees: close((r) => ["pr", "sr", "ssr"].map((key) => r.rankings.spectral[key]?.top[0].score), 1e-6),
  },
  singular: {
    title: "20 singular triplets",
    peer: "scipy PROPACK",
    target: 1.5,
    agrees: close((r) => r.spectrum.singular, 1e-6),
  },
  symmetric: {
    title: "20 eigenpairs of B",
    peer: "scipy eigsh",
    target: 1,
    agrees: close((r) => r.spectrum.symmetric, 1e-6),
  },
  laplacian: {
    title: "20 Laplacian eigenpairs",
    peer: "scipy shift-invert",
    target: 0.25,
    agrees: close((r) => r.spectrum.laplacian, 1e-5),
  },
  distances: {
    title: "Exact distances",
    peer: "igraph, scaled from 1,000 sources",
    target: 0.01,
    agrees: (r, [mean = 0, error = 0]) => r.distances.exact && Math.abs(r.distances.mean - mean) <= 4 * error,
  },
  learned: {
    title: "Learned predictor",
    peer: "scikit-learn, fit alone",
    target: 0.5,
    agrees: (r, [auc = 1]) => r.learned.auc >= auc - 0.003,
  },
};

function runPeers(
  network: string,
  features: string,
): { stages: Record<string, { seconds: number; answer: number[] }>; kernels: string[] } {
  // Settings that pin OpenBLAS to an older kernel would slow the peers unfairly.
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(OPENBLAS|OMP)_/.test(name)));
  const python = `${process.env.FRENEMY_TOOLS}/python-bench/bin/python`;
  return JSON.parse(execFileSync(python, ["benches/peers.py", network, features], { env, encoding: "utf8" }));
}

function bundle(entry: string, constants: Record<string, string | undefined>): string {
  const define = Object.fromEntries(Object.entries(constants).map(([name, value]) => [name, JSON.stringify(value)]));
  return (
    buildSync({ entryPoints: [entry], bundle: true, write: false, logLevel: "error", define }).outputFiles[0]?.text ??
    ""
  );
}

export async function againstPeers(network: string): Promise<void> {
  const features = `${FOLDER}/features.bin`;
  mkdirSync(FOLDER, { recursive: true });
  execFileSync("cargo", ["run", "--quiet", "--features", "bench", "--example", "features", network, features], {
    stdio: "inherit",
  });
  const harness = bundle("benches/harness.ts", {
    WORKER_SOURCE: bundle("www/workers/worker.ts", {}),
    MODULE_ADDRESS: readdirSync("dist").find((name) => name.endsWith(".wasm")),
  });
  await inTab(async ({ page, peakMemory }) => {
    await page.evaluate(harness);
    await page.evaluate(() =>
      document.body.append(Object.assign(document.createElement("input"), { type: "file", id: "network" })),
    );
    await page.locator("#network").setInputFiles(network);
    const runOurs = () =>
      page
        .locator("#network")
        .evaluate((input: HTMLInputElement) =>
          (globalThis as unknown as { timeStages: Harness }).timeStages(input.files?.[0] as File),
        );
    const first = await runOurs();
    const rounds = [];
    for (let round = 0; round < ROUNDS; round++)
      rounds.push({ ours: await runOurs(), peers: runPeers(network, features) });

    const rows: Record<string, object> = {};
    for (const [key, { title, peer, target, agrees }] of Object.entries(STAGES)) {
      const pairs = rounds.map(({ ours, peers }) => ({
        ours: median(ours.seconds[key] ?? []),
        theirs: peers.stages[key]?.seconds ?? Number.NaN,
      }));
      const ratio = median(pairs.map(({ ours, theirs }) => ours / theirs));
      const agree = rounds.every(({ ours, peers }) => agrees(JSON.parse(ours.report), peers.stages[key]?.answer ?? []));
      if (!agree) process.exitCode = 1;
      rows[title] = {
        "first run, s": rounded(first.seconds[key]?.[0] ?? Number.NaN),
        "ours, s": rounded(median(pairs.map(({ ours }) => ours))),
        peer,
        "peer, s": rounded(median(pairs.map(({ theirs }) => theirs))),
        ratio: rounded(ratio),
        target,
        met: ratio <= target,
        agree,
      };
    }
    console.table(rows);
    console.log(
      `Medians of ${ROUNDS} rounds. OpenBLAS kernel: ${rounds[0]?.peers.kernels}. Peak memory of the tab: ${peakMemory()} MB.`,
    );
  });
}
