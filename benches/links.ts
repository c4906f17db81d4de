// Feedback loops beside networkx, and loops and lockstep on large networks, in the page's own workers.

import { existsSync } from "node:fs";
import { runPython, withHarness } from "./against-peers.ts";
import { heavyTailed } from "./generate.ts";
import type { WithHarness } from "./harness.ts";
import { median, rounded } from "./tab.ts";

const ROUNDS = 3;
const MAX_LENGTH = 10;

/** The first run in a fresh browser, and the median of those after it. */
async function timeSection(network: string, section: string, maxLength = 6) {
  const runs = await withHarness(network, (input) =>
    input.evaluate(
      async (input: HTMLInputElement, { section, maxLength, rounds }) => {
        const { harness } = globalThis as WithHarness;
        const runs = [];
        for (let run = 0; run <= rounds; run++) {
          runs.push(await harness.timeSection(input.files?.[0] as File, section, maxLength));
        }
        return runs;
      },
      { section, maxLength, rounds: ROUNDS },
    ),
  );
  const [cold = Number.NaN, ...warm] = runs.map(({ seconds }) => rounded(seconds));
  return { cold, warm: median(warm), found: JSON.parse(runs[0]?.report ?? "")[section] };
}

async function besideNetworkx(pathway: string): Promise<void> {
  const { cold, warm, found } = await timeSection(pathway, "loops", MAX_LENGTH);
  const peer = JSON.parse(runPython(["benches/loops.py", pathway, `${MAX_LENGTH}`]));
  const agree = String(peer.counts) === String([found.positive, found.negative]);
  if (!agree) process.exitCode = 1;
  console.log(
    `EGFR's loops of up to ${MAX_LENGTH} links: ${cold} s cold, ${warm} s warm, and ${rounded(peer.seconds)} s by ` +
      `networkx. The counts ${agree ? "agree" : "DIFFER"}.`,
  );
}

export async function links(network: string, pathway: string): Promise<void> {
  if (existsSync(pathway)) await besideNetworkx(pathway);

  const loops = await timeSection(network, "loops");
  console.log(`Loops: ${loops.cold} s cold, ${loops.warm} s warm, complete up to ${loops.found.complete_up_to} links.`);
  for (const file of [network, heavyTailed(800_000, 5_000_000)]) {
    const { cold, warm, found } = await timeSection(file, "lockstep");
    console.log(
      `Lockstep in ${file}: ${cold} s cold, ${warm} s warm, ${found.groups.length} groups, ${found.draws} draws.`,
    );
  }
}
