import type { ExportedFile } from "../generated/frenemy.js";
import type { Network } from "../state/hooks.ts";
import { workspace } from "../state/workspace.ts";
import { Stopped } from "../workers/channel.ts";

export function fileName(stem: string, title: string, ending: string): string {
  const words = `${stem}-${title}`.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, "-");
  return `${words.replace(/^-|-$/g, "")}.${ending}`;
}

/** Downloads what `making` gives, or says why it could not. */
export async function save(name: string, making: Promise<BlobPart>): Promise<void> {
  try {
    const href = URL.createObjectURL(new Blob([await making]));
    Object.assign(document.createElement("a"), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  } catch (error) {
    if (!(error instanceof Stopped)) workspace.tell(`${name} was not saved`, error);
  }
}

export function saveFromEngine(
  { analysis, query, stem }: Network,
  file: ExportedFile,
  title: string,
  ending: string,
): Promise<void> {
  return save(fileName(stem, title, ending), analysis.ask<"export">({ kind: "export", file }, query));
}
