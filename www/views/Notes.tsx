// The user's notes on nodes: the field in a profile, and the list of them all.

import { useEffect, useRef, useState } from "preact/hooks";
import { Dialog } from "../app/Dialog.tsx";
import { counted } from "../app/format.ts";
import { afterPress } from "../app/presses.ts";
import { useAbsent } from "../app/ReplaceData.tsx";
import { openProfile } from "../state/changes.ts";
import { useNetwork } from "../state/hooks.ts";
import { workspace } from "../state/workspace.ts";

const REST_MS = 600;
const LONGEST = 2000;

export function NoteField({ name, isNode }: { name: string; isNode: boolean }) {
  const { analysis, query } = useNetwork();
  const saved = new Map(query.choices.notes).get(name) ?? "";
  const [typed, setTyped] = useState<string>();
  const unsaved = useRef<string | undefined>(undefined);
  const save = () => {
    const [text, opened] = [unsaved.current?.trim(), workspace.opened];
    unsaved.current = undefined;
    if (text === undefined || opened?.analysis !== analysis) return;
    const notes = [...new Map(opened.query.choices.notes).set(name, text)].filter(([, note]) => note);
    workspace.change({ notes }, "replace");
  };
  useEffect(() => {
    const timer = setTimeout(save, REST_MS);
    return () => clearTimeout(timer);
  }, [typed]);
  useEffect(() => save, []);

  if (!isNode && !saved && typed === undefined) return null;
  return (
    <textarea
      class="node-note"
      aria-label="Your note"
      placeholder="Add a note"
      dir="auto"
      rows={saved ? 3 : 1}
      maxLength={LONGEST}
      value={typed ?? saved}
      onInput={({ currentTarget: { value } }) => {
        unsaved.current = value;
        setTyped(value);
      }}
      onBlur={() => afterPress(save)}
    />
  );
}

export function AllNotes() {
  const { notes = [] } = useNetwork().query.choices;
  const [isOpen, setOpen] = useState(false);
  const gone = useAbsent(notes.map(([name]) => name));
  const visit = (name: string) => {
    setOpen(false);
    openProfile(name);
  };
  if (!notes.length) return null;
  return (
    <>
      <button type="button" class="link" onClick={() => setOpen(true)}>
        {counted(notes.length, "note")}
      </button>
      {isOpen && (
        <Dialog title="Your notes" onClose={() => setOpen(false)}>
          <dl class="notes">
            {notes.map(([name, note]) => (
              <div key={name}>
                <dt>
                  <button type="button" class="link" onClick={() => visit(name)}>
                    {name}
                  </button>{" "}
                  {gone.includes(name) && <span class="muted">is not in this data</span>}
                </dt>
                <dd dir="auto">{note}</dd>
              </div>
            ))}
          </dl>
        </Dialog>
      )}
    </>
  );
}
