// Saves the data and all the work on it as one file. docs/sharing.md describes the format.

import { useState } from "preact/hooks";
import { Icon } from "../app/Icon.tsx";
import { type Address, type Change, importOptionsOf, itemsOf } from "../state/address.ts";
import type { Manifest } from "../state/case.ts";
import { unusualValuesOf, valuesOf } from "../state/changes.ts";
import { useNetwork } from "../state/hooks.ts";
import { type Opened, workspace } from "../state/workspace.ts";
import { fileName, save } from "./save.ts";
import { zip } from "./zip.ts";

const FORMAT = 1;

/** Numbers and lists are written as what they are, for whoever reads the manifest. */
function partsOf({ query, source }: Opened, address: Address): Pick<Manifest, "query" | "page" | "implied"> {
  const { data: _, with: _lists, import: _choices, ...keys } = address;
  const values = valuesOf(query);
  const [ofQuery, page]: [Change, Change] = [
    {},
    source.credit ? { case_title: source.title, credit: source.credit } : {},
  ];
  for (const [key, text] of Object.entries(keys)) {
    if (key in values) ofQuery[key] = values[key];
    else page[key] = key === "arranged" ? itemsOf(address, key) : text;
  }
  const unusual = unusualValuesOf(query);
  return { query: { ...ofQuery, ...unusual }, implied: Object.keys(unusual).filter((key) => !(key in keys)), page };
}

async function packCase(opened: Opened, address: Address): Promise<Blob> {
  const members = new Map<string, Blob>();
  const add = (folder: string, file: File) => {
    const name = file.name.replace(/[/\\]|^\.*$/g, "_");
    const isTaken = [...members.keys()].some((path) => path.toLowerCase() === `${folder}/${name}`.toLowerCase());
    // A file keeps its name, which says how to read it.
    const path = isTaken ? `${folder}/${members.size}/${name}` : `${folder}/${name}`;
    members.set(path, file);
    return path;
  };

  const lists = Object.entries({ labels: opened.source.labels, ...opened.attached });
  const manifest: Manifest = {
    format: FORMAT,
    version: VERSION,
    files: opened.source.files.map((file) => add("data", file)),
    lists: Object.fromEntries(lists.flatMap(([kind, file]) => (file ? [[kind, add(kind, file)]] : []))),
    import: importOptionsOf(address),
    ...partsOf(opened, address),
  };
  return zip([["frenemy-case.json", new Blob([JSON.stringify(manifest, null, 2)])], ...members]);
}

export function SaveButton({ label = "Save", primary }: { label?: string; primary?: boolean }) {
  const { stem } = useNetwork();
  const [isSaving, setSaving] = useState(false);
  const run = async () => {
    if (isSaving || !workspace.opened) return;
    setSaving(true);
    await save(fileName(stem, "case", "zip"), packCase(workspace.opened, workspace.address));
    setSaving(false);
  };
  return (
    <button
      type="button"
      class={primary ? "primary" : undefined}
      title="One file with the data, filters, marks and notes. Drop it here to go on."
      onClick={run}
    >
      <Icon name="save" /> {isSaving ? "Saving…" : label}
    </button>
  );
}
