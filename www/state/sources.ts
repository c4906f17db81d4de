// From a reference in the address, such as sample:community, to the files that it stands for.

import type { Sample } from "../generated/frenemy.js";
import { type Channel, messageOf } from "../workers/channel.ts";
import { unpack } from "./inline.ts";
import { fileBehind } from "./shared-addresses.ts";
import { recall } from "./storage.ts";
import { download, parseWebAddress } from "./web.ts";

export const SAMPLES: { id: Sample; title: string; question: string; description: string; credit: string }[] = [
  {
    id: "class",
    title: "A school class",
    question: "Who is liked, and who is left out?",
    description: "24 pupils name whom they like most and least.",
    credit: "Synthetic",
  },
  {
    id: "great-war",
    title: "The Great War, 1914–18",
    question: "Is the enemy of my enemy my friend?",
    description: "The alliances and wars of 16 states.",
    credit: "Model-compiled from general history",
  },
  {
    id: "guild",
    title: "A guild that falls out",
    question: "When did it split, and along which lines?",
    description: "240 members rate each other over four years.",
    credit: "Synthetic",
  },
  {
    id: "community",
    title: "An online community",
    question: "Who else is like the known trolls?",
    description: "3,000 members in three factions.",
    credit: "Synthetic",
  },
  {
    id: "survey",
    title: "A survey on wellbeing",
    question: "Which questions belong together?",
    description: "600 people answer 16 questions.",
    credit: "Synthetic",
  },
  {
    id: "causal-loops",
    title: "A fishing town",
    question: "Which feedback loops drive it?",
    description: "A causal loop diagram of 20 variables.",
    credit: "Synthetic",
  },
];

export interface Source {
  title: string;
  credit?: string;
  files: File[];
  labels?: File;
}

export interface Fetching {
  signal: AbortSignal;
  onProgress: (share: number) => void;
}

export function splitReference(reference = ""): [kind: string, value: string] {
  const colon = reference.indexOf(":");
  return [reference.slice(0, Math.max(colon, 0)), reference.slice(colon + 1)];
}

export class NotKept extends Error {
  override message = "This address refers to a file that is not kept in this browser.";
}

/** The files of a `local:` or `inline:` reference. */
export async function heldFiles(reference: string): Promise<File[]> {
  const [kind, value] = splitReference(reference);
  if (kind === "inline") return unpack(value);
  if (kind !== "local") throw new Error("This link names a kind of data that this version of Frenemy does not know.");
  const files = await recall(value);
  if (files) return files;
  throw new NotKept();
}

function nameIn(url: URL): string {
  const name = url.pathname.split("/").pop() || url.host;
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

export async function resolve(
  reference: string,
  desk: () => Channel,
  { signal, onProgress }: Fetching,
): Promise<Source> {
  const [kind, value] = splitReference(reference);
  if (kind === "url") {
    const given = parseWebAddress(value);
    const { url, name = nameIn(url), advice } = fileBehind(given);
    const file = await download(url, name, signal, onProgress).catch((error) => {
      throw advice ? new Error(`${messageOf(error)} ${advice}`) : error;
    });
    return { title: name, credit: `From ${given.host}`, files: [file] };
  }
  if (kind === "sample" || kind === "hosted") {
    const sample = kind === "sample" && SAMPLES.find(({ id }) => id === value);
    if (sample) {
      const { links, nodes, labels } = await desk().call("sample", sample.id);
      const files = [new File([links], `${sample.id}.csv`), ...(nodes ? [new File([nodes], "members.csv")] : [])];
      return { ...sample, files, labels: labels ? new File([labels], "planted trolls") : undefined };
    }
    const hosted = HOSTED_SAMPLES.find(({ id }) => id === value);
    if (!hosted) throw new Error(`This copy of Frenemy has no sample named “${value}”.`);
    const files = hosted.files.map(({ name, address }) =>
      download(new URL(address, location.href), name, signal, onProgress),
    );
    return { title: hosted.title, credit: hosted.credit, files: await Promise.all(files) };
  }
  const files = await heldFiles(reference);
  return { title: files.map((file) => file.name).join(", "), files };
}
