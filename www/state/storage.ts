// Dropped files, kept in the browser so that a reload does not lose them. A full or blocked store is no error.

import { clear, createStore, delMany, get, set, values } from "idb-keyval";

const FORMAT = 1;
const MOST_KEPT = 8;

export interface Kept {
  format: number;
  id: string;
  time: number;
  /** A network, as opposed to the labels and pairs that go with one. */
  isNetwork: boolean;
  files: File[];
}

/** What this tab has been given, whether or not the store took it. */
const given = new Map<string, File[]>();

/** Reading these again must not store them again. */
const forgotten = new Set<string>();

async function withStore<T>(action: (store: ReturnType<typeof createStore>) => Promise<T>): Promise<T | undefined> {
  try {
    return await action(createStore("frenemy", "files"));
  } catch {
    return undefined;
  }
}

export function hold(files: File[]): string {
  const id = crypto.getRandomValues(new BigUint64Array(1)).join("");
  given.set(id, files);
  for (const old of [...given.keys()].slice(0, -4 * MOST_KEPT)) given.delete(old);
  return id;
}

export async function recall(id: string): Promise<File[] | undefined> {
  const kept = given.has(id) ? undefined : await withStore((store) => get<Kept>(id, store));
  if (kept && kept.format > FORMAT)
    throw new Error("This file was kept by a newer version of Frenemy. Reload the page.");
  if (kept) given.set(id, kept.files);
  return given.get(id);
}

/** The most recent first. */
export async function listKept(): Promise<Kept[]> {
  const kept = (await withStore((store) => values<Kept>(store))) ?? [];
  return kept.filter((entry) => entry.format <= FORMAT).sort((a, b) => b.time - a.time);
}

/** Resolves to whether the store now has the files. */
export async function keep(id: string, isNetwork: boolean): Promise<boolean> {
  const files = given.get(id);
  const saved = await withStore(async (store) => {
    if (!files || forgotten.has(id)) return false;
    const others = (await listKept()).filter((entry) => entry.isNetwork === isNetwork);
    if (others.some((entry) => entry.id === id)) return true;
    await set(id, { format: FORMAT, id, time: Date.now(), isNetwork, files } satisfies Kept, store);
    await delMany(
      others.slice(MOST_KEPT - 1).map((entry) => entry.id),
      store,
    );
    return true;
  });
  return saved ?? false;
}

export async function forgetAll(): Promise<void> {
  for (const id of given.keys()) forgotten.add(id);
  await withStore(clear);
}
