// The changes of address that start a comparison, or end one.

import { type Address, importOptionsOf, withChange } from "../state/address.ts";
import { namedByKind } from "../state/attachments.ts";
import { hasHandiwork } from "../state/handiwork.ts";
import { addressOf, referenceToLists } from "../state/local-files.ts";
import { workspace } from "../state/workspace.ts";

/** Compare shares its tab with Time. */
export const COMPARE_VIEW = { view: "time", show: undefined };

/** Opens `files`, with `second` to compare them with. `joined` is where all of them were read as one network. */
export async function compareFiles(files: File[], second: File, joined: Address): Promise<void> {
  const lists = await referenceToLists(namedByKind({ against: second }));
  workspace.open(withChange(await addressOf(files), { with: lists, ...COMPARE_VIEW }));
  if (!hasHandiwork(joined)) await workspace.forget([joined.data]);
}

/** Reads the files again. With no column, that ends the comparison. */
export function compareBy(address: Address, column?: string, values?: string[]): void {
  const choices = JSON.stringify({ ...importOptionsOf(address), compare_by: column, compare_values: values });
  workspace.open(withChange(address, { import: choices === "{}" ? undefined : choices, ...(column && COMPARE_VIEW) }));
}
