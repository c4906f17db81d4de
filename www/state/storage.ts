// Dropped files, kept in the browser so that a reload does not lose them. A full or blocked store is no error.

import { clear, createStore, delMany, get, set, setMany, type UseStore, values } from "idb-keyval";
import type { Address } from "./address.ts";
import { fromFormat2 } from "./old-addresses.ts";

const FORMAT = 2;
const MOST_KEPT = 8;

/** Stored apart from its files, so that it can change without their being copied again. */
export interface Kept {
  format: number;
  id: string;
  /** When it was last opened. */
  time: number;
  /** Lists are the labels and pairs that go with a network. */
  kind: "network" | "lists";
  names: string[];
  /** What opens a network as it was last read. */
  address: Address;
}

const filesKey = (id: string) => `files:${id}`;
const store = createStore("frenemy", "files");

/** What this tab has been given, whether or not the store took it. */
const given = new Map<string, File[]>();

/** Reading these again must not store them again. */
const forgotten = new Set<string>();

async function withStore<T>(action: (store: UseStore) => Promise<T>): Promise<T | undefined> {
  try {
    return await action(store);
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
  const files = kept && (await withStore((store) => get<File[]>(filesKey(id), store)));
  if (files) given.set(id, files);
  return given.get(id);
}

/** Entries of format 1 hold addresses of formats 1 and 2. */
function upToDate(kept: Kept): Kept {
  return kept.format === 1 && kept.kind === "network" ? { ...kept, address: fromFormat2(kept.address) } : kept;
}

/** The most recent first. */
export async function listKept(kind: Kept["kind"]): Promise<Kept[]> {
  const all = (await withStore((store) => values<Kept | File[]>(store))) ?? [];
  const kept = all.filter((entry): entry is Kept => "format" in entry && entry.format <= FORMAT && entry.kind === kind);
  return kept.map(upToDate).sort((a, b) => b.time - a.time);
}

/** Resolves to whether the store now has the files. */
export async function keep(id: string, kind: Kept["kind"], address: Address): Promise<boolean> {
  const files = given.get(id);
  const saved = await withStore(async (store) => {
    const all = await listKept(kind);
    if (!files || forgotten.has(id)) return false;
    const entry: Kept = { format: FORMAT, id, time: Date.now(), kind, names: files.map((file) => file.name), address };
    const others = all.filter((other) => other.id !== id);
    await (others.length < all.length
      ? set(id, entry, store)
      : setMany(
          [
            [id, entry],
            [filesKey(id), files],
          ],
          store,
        ));
    await delMany(
      others.slice(MOST_KEPT - 1).flatMap((old) => [old.id, filesKey(old.id)]),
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
