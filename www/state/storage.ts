// Dropped files, kept in the browser so that a reload does not lose them. A full or blocked store is no error.

import { createStore, delMany, get, promisifyRequest, set, type UseStore, values } from "idb-keyval";
import { type Address, withChange } from "./address.ts";
import { areIdentical } from "./bytes.ts";
import { hasCorrections, hasHandiwork } from "./handiwork.ts";
import { fromFormat2 } from "./old-addresses.ts";

const FORMAT = 2;
/** Beyond this many, the oldest go, unless they hold someone's work. */
const MOST_KEPT = 8;

/** These say where in the results someone was. A kept file opens on its summary. */
const PLACE = ["view", "show", "open", "node", "find", "sort", "order", "period"];

/** Stored apart from its files, so that it can change without their being copied again. */
export interface Kept {
  format: number;
  id: string;
  /** When it was last opened. */
  time: number;
  /** Lists are the labels and pairs that go with a network. */
  kind: "network" | "lists";
  names: string[];
  /** What opens a network as it was left: with its import choices, filters, settings, marks, notes and positions. */
  address: Address;
}

/** In a private window, WebKit refuses a file and never ends that transaction, so every later one would wait for ever. */
let isBlocked = false;

const filesKey = (id: string) => `files:${id}`;
const store = createStore("frenemy", "files");

/** What this tab has been given, whether or not the store took it. */
const given = new Map<string, File[]>();

/** Reading these again must not store them again. */
const forgotten = new Set<string>();

async function withStore<T>(action: (store: UseStore) => Promise<T>): Promise<T | undefined> {
  try {
    return isBlocked ? undefined : await action(store);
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

export async function keptNetwork(reference: string | undefined): Promise<Kept | undefined> {
  return (await listKept("network")).find(({ id }) => `local:${id}` === reference);
}

/** The entries that consist of these very files, with the most recent first. */
export async function keptCopies(files: File[], kind: Kept["kind"]): Promise<Kept[]> {
  const copies: Kept[] = [];
  for (const kept of await listKept(kind)) {
    if (JSON.stringify(kept.names) !== JSON.stringify(files.map(({ name }) => name))) continue;
    const isCopy = await withStore(async (store) => {
      const own = (await get<File[]>(filesKey(kept.id), store)) ?? [];
      const answers = await Promise.all(own.map((file, index) => areIdentical(file, files[index] ?? new Blob())));
      return answers.length === files.length && answers.every(Boolean);
    });
    if (isCopy) copies.push(kept);
  }
  return copies;
}

export const holdsWork = ({ address }: Kept) => hasHandiwork(address) || hasCorrections(address) || !!address.with;

const lasting = (address: Address) => withChange(address, Object.fromEntries(PLACE.map((key) => [key, undefined])));

/** Whether a kept network has these lists. */
const isUsed = (lists: string, networks: Kept[]) => networks.some(({ address }) => address.with === `local:${lists}`);

const keysOf = (ids: string[]) => ids.flatMap((id) => [id, filesKey(id)]);

function addWithFiles(entries: IDBObjectStore, entry: Kept, files: File[]): Promise<unknown> {
  entries.put(entry, entry.id);
  entries.put(files, filesKey(entry.id));
  const { transaction } = entries;
  transaction.addEventListener("error", () => (isBlocked = true), { once: true });
  transaction.addEventListener("abort", () => (isBlocked = false));
  return promisifyRequest(transaction);
}

/** Resolves to whether the store now has the files. */
export async function keep(id: string, kind: Kept["kind"], address: Address): Promise<boolean> {
  const files = given.get(id);
  const saved = await withStore(async (store) => {
    const [all, networks] = await Promise.all([listKept(kind), listKept("network")]);
    if (!files || forgotten.has(id)) return false;
    const names = files.map((file) => file.name);
    const entry: Kept = { format: FORMAT, id, time: Date.now(), kind, names, address: lasting(address) };
    const others = all.filter((other) => other.id !== id);
    await (others.length < all.length
      ? set(id, entry, store)
      : store("readwrite", (to) => addWithFiles(to, entry, files)));
    const surplus = others.slice(MOST_KEPT - 1).filter((old) => !holdsWork(old) && !isUsed(old.id, networks));
    await delMany(keysOf(surplus.map((old) => old.id)), store);
    return true;
  });
  return saved ?? false;
}

/** Records a change to a kept network. One that has been forgotten, in whichever tab, stays forgotten. */
export async function keepChange(id: string, address: Address): Promise<void> {
  const change = (entries: IDBObjectStore) => {
    const reading = entries.get(id);
    reading.onsuccess = () => {
      if (reading.result?.format === FORMAT) entries.put({ ...reading.result, address: lasting(address) }, id);
    };
    return promisifyRequest(entries.transaction);
  };
  await withStore((store) => store("readwrite", change));
}

/** Removes the files that these references name, and the lists that only they had. Resolves to all that went. */
export async function forget(references: (string | undefined)[]): Promise<string[]> {
  const [networks, lists] = await Promise.all([listKept("network"), listKept("lists")]);
  const isNamed = ({ id }: Kept) => references.includes(`local:${id}`);
  const [going, staying] = [networks.filter(isNamed), networks.filter((kept) => !isNamed(kept))];
  const isLastToGo = going.length > 0 && !staying.length;
  const spare = lists.filter(
    (kept) => (isLastToGo || isNamed(kept) || isUsed(kept.id, going)) && !isUsed(kept.id, staying),
  );

  const ids = [...going, ...spare].map(({ id }) => id);
  for (const id of ids) forgotten.add(id);
  await withStore((store) => delMany(keysOf(ids), store));
  return ids.map((id) => `local:${id}`);
}
