// From files that someone has chosen to the address that opens them. One file has one entry in the store.

import { type Address, withChange } from "./address.ts";
import { hold, keptCopies } from "./storage.ts";

/** Files that were opened before are read as they were then. Their marks follow when they have opened. */
export async function addressOf(files: File[]): Promise<Address> {
  const [copy] = await keptCopies(files);
  if (!copy) return { data: `local:${hold(files)}` };
  return withChange({}, { data: `local:${copy.id}`, import: copy.address.import, with: copy.address.with });
}
