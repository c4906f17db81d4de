// A table of nodes that is dropped on an open network is added to it, and does not replace it.

import type { FileRole } from "../generated/frenemy.js";
import type { Analysis } from "../workers/analysis.ts";
import { type Address, importOptionsOf, withChange } from "./address.ts";
import type { Source } from "./sources.ts";
import { hold } from "./storage.ts";

/** A network whose desk has died has nothing to add a table to. */
export async function describesNodes({ desk }: Analysis, file: File): Promise<boolean> {
  try {
    return await desk.call("isDescribedBy", await desk.readable(file));
  } catch {
    return false;
  }
}

/** The address of the same files, read the same way, with the table as well. It replaces an earlier table of its name. */
export function withNodeTable(address: Address, source: Source, analysis: Analysis, table: File): Address {
  const known = analysis.info.preview.files;
  const namesake = known.find(({ name }) => name === table.name);
  const isUpdate = namesake?.role === "names" && source.files.some(({ name }) => name === table.name);
  const added = namesake && !isUpdate ? new File([table], `nodes ${table.name}`) : table;

  const kept = source.files.filter(({ name }) => !isUpdate || name !== table.name);
  const roles: FileRole[] = known.map(({ name, role }) => ({ file: name, role }));
  if (!isUpdate) roles.push({ file: added.name, role: "names" });
  if (source.labels) roles.push({ file: source.labels.name, role: "labels" });
  return withChange(address, {
    data: `local:${hold([...kept, added, ...(source.labels ? [source.labels] : [])])}`,
    import: JSON.stringify({ ...importOptionsOf(address), roles }),
  });
}
