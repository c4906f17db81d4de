// Synthetic tables and networks, written once into target/. The networks have the layout that SNAP uses.

import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

export const FOLDER = "target/bench";

type Emit = (source: number, target: number, sign: number, time?: number) => void;

function seeded(): () => number {
  let state = 2009;
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
}

/** Each five variables in a row share a cause. */
export function observations(variables: number, rows: number): string {
  const [path, random] = [`${FOLDER}/observations-${variables}-${rows}.csv`, seeded()];
  if (existsSync(path)) return path;
  const line = (cell: (column: number) => string) => Array.from({ length: variables }, (_, at) => cell(at)).join();
  let cause = 0;
  const value = (column: number) => {
    if (column % 5 === 0) cause = random();
    return (cause + random()).toFixed(3);
  };
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(path, [line((column) => `v${column}`), ...Array.from({ length: rows }, () => line(value))].join("\n"));
  return path;
}

function written(name: string, fill: (emit: Emit, random: () => number) => void): string {
  const [path, random] = [`${FOLDER}/${name}.tsv.gz`, seeded()];
  if (existsSync(path)) return path;
  const chunks: Buffer[] = [];
  let rows = [name.includes("rated") ? "source\ttarget\trating\ttime\n" : "# FromNodeId\tToNodeId\tSign\n"];
  fill((...cells) => {
    if (rows.push(`${cells.join("\t")}\n`) < 100_000) return;
    chunks.push(Buffer.from(rows.join("")));
    rows = [];
  }, random);
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(path, gzipSync(Buffer.concat([...chunks, Buffer.from(rows.join(""))])));
  return path;
}

const [FIRST_TIME, FIVE_YEARS] = [1_300_000_000, 157_766_400];

/**
 * Degrees follow a power law. One node in six is in a rival camp, and one sign in eight is against the camps. A rated
 * network also has weights of up to 10, and times.
 */
export function heavyTailed(nodes: number, links: number, kind: "heavy-tailed" | "rated" = "heavy-tailed"): string {
  return written(`${kind}-${nodes}-${links}`, (emit, random) => {
    const draw = () => Math.floor(nodes * random() ** 3);
    const taken = Array.from({ length: 16 }, () => new Set<number>());
    for (let made = 0; made < links; ) {
      const [source, target] = [made < nodes ? made : draw(), draw()];
      const pairs = taken[target % 16];
      if (source === target || !pairs || pairs.has(source * nodes + target)) continue;
      pairs.add(source * nodes + target);
      const sign = ((source % 6 === 0) === (target % 6 === 0)) === random() > 0.125 ? 1 : -1;
      if (kind === "heavy-tailed") emit(source, target, sign);
      else emit(source, target, sign * Math.ceil(10 * random()), FIRST_TIME + Math.floor(FIVE_YEARS * random()));
      made++;
    }
  });
}

export const EXTREMES = {
  "A hub with 500,000 links": () =>
    written("hub", (emit, random) => {
      for (let leaf = 1; leaf <= 500_000; leaf++) emit(leaf, 0, random() < 0.8 ? 1 : -1);
    }),
  "A path of 100,000 nodes": () =>
    written("path", (emit, random) => {
      for (let node = 1; node < 100_000; node++) emit(node - 1, node, random() < 0.8 ? 1 : -1);
    }),
  "A complete graph of 2,000 nodes": () =>
    written("complete-both-ways", (emit, random) => {
      for (let a = 0; a < 2000; a++)
        for (let b = 0; b < a; b++) {
          const sign = random() < 0.8 ? 1 : -1;
          emit(a, b, sign);
          emit(b, a, sign);
        }
    }),
  "The same, with one direction for each pair": () =>
    written("complete", (emit, random) => {
      for (let a = 0; a < 2000; a++)
        for (let b = 0; b < a; b++)
          emit(...((random() < 0.5 ? [a, b] : [b, a]) as [number, number]), random() < 0.8 ? 1 : -1);
    }),
};
