// A browser optimises a function of the module only after it has run for a while, and all workers share the result. So
// one worker analyses synthetic networks while the first screen waits, and the user's file finds the fast code ready.

import { Desk, defaultQuery, type Request, Runner } from "../generated/frenemy.js";

const card = (key: string): Request => ({ kind: "card", key });
const section = (key: string): Request => ({ kind: "section", key });
const report = (...sections: string[]): Request => ({ kind: "export", file: { kind: "report", sections } });

/** In the order in which a user needs them. Code that passes over the links once needs a large network to get hot. */
const ACTS: [links: number, requests: Request[]][] = [
  [250_000, [card("overview")]],
  [250_000, [card("overview"), report("clustering"), card("popular")]],
  [250_000, [card("overview"), report("clustering"), card("popular"), card("learned")]],
  [12_000, [card("significance"), card("balance"), section("map"), report("spectrum", "learned")]],
];

const silent = () => {};

/** A browser gives a busy worker seconds to end. This lets it end at once, when the user's file needs the core. */
const giveWay = () => new Promise((resolve) => setTimeout(resolve));

/** Rows of whole numbers with heavy-tailed degrees, gzipped, as the largest files come. */
async function synthetic(links: number): Promise<Uint8Array> {
  const [nodes, rows] = [links / 6, [] as string[]];
  const spread = (index: number, step: number) => Math.floor(nodes * ((index * step) % 1) ** 3);
  for (let index = 0; index < links; index++) {
    if (index % 50_000 === 0) await giveWay();
    const [source, target] = [spread(index, Math.SQRT2), spread(index, Math.PI)];
    rows.push(`${source}\t${target}\t${(source % 5 === 0) === (target % 5 === 0) && index % 9 ? 1 : -1}\n`);
  }
  const zipped = new Response(rows.join("")).body?.pipeThrough(new CompressionStream("gzip"));
  return new Uint8Array(await new Response(zipped).arrayBuffer());
}

async function answer(desk: Desk, request: Request): Promise<void> {
  const lacking = () => desk.answer(request, defaultQuery()).needs;
  for (let needs = lacking(); needs.length; needs = lacking()) {
    for (const { input, job } of needs) {
      await giveWay();
      const runner = new Runner(desk.input(input));
      desk.install(job, runner.run(job, silent));
      runner.free();
    }
  }
}

export async function rehearse(): Promise<void> {
  const files = new Map<number, Uint8Array>();
  for (const [links, requests] of ACTS) {
    files.set(links, files.get(links) ?? (await synthetic(links)));
    await giveWay();
    const desk = new Desk([["rehearsal.tsv.gz", files.get(links)]], {}, silent);
    for (const request of requests) await answer(desk, request);
    desk.free();
  }
}
