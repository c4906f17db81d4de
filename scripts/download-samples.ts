// make samples: downloads some published networks for the first screen. They belong to others, and are never committed.

import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";

export const DOWNLOADED_SAMPLES = "samples";
const SOURCE = "https://snap.stanford.edu/data/";
const PATIENCE_MS = 120_000;

/** A gzipped edge list, with its ends in the first two columns. */
export interface Published {
  file: string;
  title: string;
  what: string;
  credit: string;
  nodes: number;
  links: number;
}

export const PUBLISHED: Published[] = [
  {
    file: "soc-sign-Slashdot081106.txt.gz",
    title: "The Slashdot Zoo",
    what: "77,350 users of a news site mark each other as friend or foe, in November 2008.",
    credit: "From SNAP. Leskovec, Huttenlocher and Kleinberg, “Signed Networks in Social Media”, CHI 2010",
    nodes: 77_350,
    links: 516_575,
  },
  {
    file: "soc-sign-bitcoinotc.csv.gz",
    title: "Bitcoin OTC",
    what: "5,881 traders rate each other from −10 to 10, over five years.",
    credit:
      "From SNAP. Kumar, Spezzano, Subrahmanian and Faloutsos, “Edge Weight Prediction in Weighted Signed Networks”, ICDM 2016",
    nodes: 5881,
    links: 35_592,
  },
];

/** Throws unless the bytes hold the published numbers of nodes and links. */
function check(bytes: Buffer, { nodes, links }: Published): void {
  const lines = gunzipSync(bytes).toString().split("\n");
  const rows = lines.filter((line) => line.trim() && !line.startsWith("#"));
  const names = new Set(rows.flatMap((row) => row.split(/[\s,]+/, 2)));
  if (names.size !== nodes || rows.length !== links) {
    throw new Error(`it has ${names.size} nodes and ${rows.length} links, and should have ${nodes} and ${links}`);
  }
}

async function download(address: URL): Promise<Buffer> {
  const response = await fetch(address, { signal: AbortSignal.timeout(PATIENCE_MS) }).catch(() => {
    throw new Error(`there is no connection to ${address.host}`);
  });
  if (!response.ok) throw new Error(`${address.host} answered ${response.status}`);
  return Buffer.from(await response.arrayBuffer());
}

/** Lists those that are sound in the folder's README, which the build reads. Returns a line about each. */
export async function downloadSamples(samples: Published[], source: string, folder: string): Promise<string[]> {
  mkdirSync(folder, { recursive: true });
  const [rows, outcomes]: [string[], string[]] = [[], []];
  for (const sample of samples) {
    const path = join(folder, sample.file);
    try {
      const bytes = existsSync(path) ? readFileSync(path) : await download(new URL(sample.file, source));
      check(bytes, sample);
      writeFileSync(path, bytes);
      rows.push(`| \`${sample.file}\` | ${sample.title} | ${sample.what} | ${sample.credit} |\n`);
      outcomes.push(`${sample.title} is ready.`);
    } catch (error) {
      rmSync(path, { force: true });
      outcomes.push(`${sample.title} is left out: ${error instanceof Error ? error.message : error}.`);
    }
  }
  writeFileSync(join(folder, "README.md"), `| File | Title | What | Credit |\n|---|---|---|---|\n${rows.join("")}`);
  return outcomes;
}

if (process.argv[1]?.endsWith("download-samples.ts")) {
  console.log((await downloadSamples(PUBLISHED, process.argv[2] || SOURCE, DOWNLOADED_SAMPLES)).join("\n"));
}
