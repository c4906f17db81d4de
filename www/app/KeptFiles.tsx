// The files that this browser has kept, each with the work that was done on it.

import { useEffect, useState } from "preact/hooks";
import { type Address, itemsOf } from "../state/address.ts";
import { holdsWork, type Kept, listKept } from "../state/storage.ts";
import { workspace } from "../state/workspace.ts";
import { counted } from "./format.ts";

const nameOf = (kept: Kept) => kept.address.case_title ?? kept.names.join(", ");

function about({ time, address }: Kept): string {
  const marks = itemsOf(address, "known").length + itemsOf(address, "fine").length;
  const notes = itemsOf(address, "notes").length;
  const day = new Date(time).toLocaleDateString("en-GB", { dateStyle: "medium" });
  return [day, marks && counted(marks, "mark"), notes && counted(notes, "note")].filter(Boolean).join(" · ");
}

export function KeptFiles({ onOpen }: { onOpen: (address: Address) => void }) {
  const [kept, setKept] = useState<Kept[]>([]);
  const refresh = () => listKept("network").then(setKept);
  useEffect(() => void refresh(), []);
  const forget = async (going: Kept[], what: string) => {
    const work = going.some(holdsWork) ? " Your marks, notes and corrections go too." : "";
    if ((work || going.length > 1) && !confirm(`Forget ${what}?${work}`)) return;
    await workspace.forget(going.map(({ id }) => `local:${id}`));
    await refresh();
  };
  if (!kept.length) return null;
  return (
    <>
      <h2>Kept in this browser</h2>
      <ul class="kept">
        {kept.map((entry) => (
          <li key={entry.id}>
            <button type="button" onClick={() => onOpen(entry.address)}>
              {nameOf(entry)} <small class="muted">{about(entry)}</small>
            </button>
            <button type="button" class="quiet" title={nameOf(entry)} onClick={() => forget([entry], nameOf(entry))}>
              Forget
            </button>
          </li>
        ))}
        {kept.length > 1 && (
          <li>
            <button type="button" class="quiet" onClick={() => forget(kept, `all ${kept.length} files`)}>
              Forget them all
            </button>
          </li>
        )}
      </ul>
    </>
  );
}
