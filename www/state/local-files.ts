// From files that someone has chosen to the address that opens them. A file gets a second entry in the store only where
// one piece of work on it would otherwise overwrite another.

import type { PreviewFile } from "../generated/frenemy.js";
import { type Address, importOptionsOf, withChange } from "./address.ts";
import { hasSameHandiwork } from "./handiwork.ts";
import type { Source } from "./sources.ts";
import { hold, holdsWork, type Kept, keptCopies } from "./storage.ts";

/** Files that were opened before are read as they were then. Their marks follow when they have opened. */
export async function addressOf(files: File[]): Promise<Address> {
  const [copy] = await keptCopies(files, "network");
  if (!copy) return { data: `local:${hold(files)}` };
  return withChange({}, { data: `local:${copy.id}`, import: copy.address.import, with: copy.address.with });
}

/** The value of `with` in the address. */
export async function referenceToLists(files: File[]): Promise<string | undefined> {
  if (!files.length) return undefined;
  const [copy] = await keptCopies(files, "lists");
  return `local:${copy?.id ?? hold(files)}`;
}

/** Opens these files with everything else that `address` holds. */
export async function addressCarrying(files: File[], address: Address): Promise<Address> {
  const isSameWork = ({ address: kept }: Kept) =>
    hasSameHandiwork(kept, address) && kept.import === address.import && kept.with === address.with;
  const copies = await keptCopies(files, "network");
  const copy = copies.find(isSameWork) ?? copies.find((kept) => !holdsWork(kept));
  const { data: _, ...rest } = address;
  return { data: `local:${copy?.id ?? hold(files)}`, ...rest };
}

/** Puts `files` in the place of the open network's links. Its tables of nodes and labels stay, unless several are given. */
export function addressReplacing(
  files: File[],
  address: Address,
  source: Source,
  read: PreviewFile[],
): Promise<Address> {
  const isNew = (name: string) => files.some((file) => file.name === name);
  const sideTables = read.filter(({ name, role }) => (role === "names" || role === "labels") && !isNew(name));
  const staying = source.files.filter(
    ({ name }) => files.length === 1 && sideTables.some((side) => side.name === name),
  );

  const { roles: chosen = [], ...options } = importOptionsOf(address);
  const roles = [
    ...chosen.filter(({ file }) => isNew(file)),
    ...sideTables
      .filter((side) => staying.some(({ name }) => name === side.name))
      .map(({ name, role }) => ({ file: name, role })),
  ];
  if (source.labels) {
    staying.push(source.labels);
    roles.push({ file: source.labels.name, role: "labels" });
  }
  const choices = JSON.stringify(roles.length ? { ...options, roles } : options);
  const ofOldData = { case_title: undefined, credit: undefined, zoom: undefined, lasso: undefined, period: undefined };
  return addressCarrying(
    [...files, ...staying],
    withChange(address, { ...ofOldData, import: choices === "{}" ? undefined : choices }),
  );
}
