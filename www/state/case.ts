// Opens a saved case. docs/sharing.md describes the format, and src/case checks it.

import type { Attachment, ImportOptions } from "../generated/frenemy.js";
import type { Channel } from "../workers/channel.ts";
import { type Address, type Change, withChange } from "./address.ts";
import { namedByKind } from "./attachments.ts";
import { addressCarrying, referenceToLists } from "./local-files.ts";

export interface Manifest {
  format: number;
  /** Of the Frenemy that saved it. */
  version: string;
  files: string[];
  lists?: Partial<Record<Attachment, string>>;
  import?: ImportOptions;
  /** The keys of the address that the command knows too, and those that only the page does. */
  query?: Change;
  page?: Change;
  /** The keys of `query` that are the page's defaults for this network, which only the command has to be told. */
  implied?: string[];
}

async function unpack(desk: Channel, file: File) {
  const start = await file
    .slice(0, 2)
    .text()
    .catch(() => "");
  return start === "PK" ? desk.call("unpackCase", await desk.readable(file)) : undefined;
}

/** The address that opens all that the case holds. Nothing if these files are not a case. */
export async function addressInCase(desk: Channel, files: File[]): Promise<Address | undefined> {
  const unpacked = (await Promise.all(files.map((file) => unpack(desk, file)))).find(Boolean);
  if (!unpacked) return undefined;
  if (files.length > 1) throw new Error("One of these files is a saved case. Open it by itself.");

  const manifest: Manifest = JSON.parse(unpacked.manifest);
  const fileAt = (path: string) => new File(unpacked.members.get(path) ?? [], path.split("/").pop() ?? path);
  const lists = Object.entries(manifest.lists ?? {}).map(([kind, path]) => [kind, fileAt(path)]);
  const choices = JSON.stringify(manifest.import ?? {});
  const address = withChange(
    {},
    {
      ...manifest.query,
      ...Object.fromEntries([manifest.implied ?? []].flat().map((key) => [key, undefined])),
      ...manifest.page,
      import: choices === "{}" ? undefined : choices,
      with: await referenceToLists(namedByKind(Object.fromEntries(lists))),
    },
  );
  return addressCarrying(manifest.files.map(fileAt), address);
}
