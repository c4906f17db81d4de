// The labels, pairs, test links and second network that go with a network. In storage and in links, a file's name starts
// with its kind.

import type { Attachment } from "../generated/frenemy.js";
import type { Analysis } from "../workers/analysis.ts";
import { heldFiles, type Source, splitReference } from "./sources.ts";
import { lockConnections } from "./web.ts";

const KINDS: Attachment[] = ["labels", "pairs", "test_links", "against"];

export type Attached = Partial<Record<Attachment, File>>;

export const namedByKind = (attached: Attached): File[] =>
  KINDS.flatMap((kind) => (attached[kind] ? new File([attached[kind]], `${kind}:${attached[kind].name}`) : []));

/** Gives the analysis the files that `reference` names. If one cannot be read, it is left with those of `before`. */
export async function attachAll(
  analysis: Analysis,
  source: Source,
  reference: string | undefined,
  before: Attached,
): Promise<Attached> {
  const give = async (attached: Attached) => {
    for (const kind of KINDS)
      await analysis.attach(kind, attached[kind] ?? (kind === "labels" ? source.labels : undefined));
    return attached;
  };
  if (reference?.startsWith("local:")) lockConnections();
  try {
    const named = (reference ? await heldFiles(reference) : []).map((file) => {
      const [kind, name] = splitReference(file.name);
      if (!KINDS.some((known) => known === kind)) throw new Error(`This version of Frenemy cannot use “${file.name}”.`);
      return [kind, new File([file], name)];
    });
    return await give(Object.fromEntries(named));
  } catch (error) {
    await give(before);
    throw error;
  }
}
