// Marks nodes by name, and shows the user's own marks so that each can be taken back.

import { useState } from "preact/hooks";
import { formatCount } from "../app/format.ts";
import { Icon } from "../app/Icon.tsx";
import { defaultQuery } from "../generated/frenemy.js";
import { type Mark, marking, setValues } from "../state/changes.ts";
import { useNetwork } from "../state/hooks.ts";
import { messageOf } from "../workers/channel.ts";
import { NameBox } from "./NameInput.tsx";

const LATEST_SHOWN = 8;

function Marks({ title, names = [] }: { title: string; names?: string[] }) {
  const [showsAll, setShowsAll] = useState(false);
  const shown = showsAll ? names : names.slice(-LATEST_SHOWN);
  if (!names.length) return null;
  return (
    <div class="marks row">
      <span class="muted">{title}</span>
      {shown.length < names.length && (
        <button type="button" class="link" onClick={() => setShowsAll(true)}>
          {formatCount(names.length - shown.length)} earlier
        </button>
      )}
      {shown.map((name) => (
        <button
          key={name}
          type="button"
          aria-label={`Unmark ${name}`}
          onClick={() => setValues(marking([name], undefined))}
        >
          <span>{name}</span> <Icon name="close" />
        </button>
      ))}
    </div>
  );
}

export function MarkField({ label, mark }: { label: string; mark: Mark }) {
  const { analysis, query } = useNetwork();
  const [typed, setTyped] = useState("");
  const [problem, setProblem] = useState("");
  const enter = async (line: string) => {
    if (!line.trim()) return;
    setTyped("");
    try {
      const [found, unknown] = await analysis.ask<"names">({ kind: "names", line }, defaultQuery());
      if (found.length) setValues(marking(found, mark));
      setTyped((later) => later || unknown.join(", "));
      setProblem(unknown.length ? `No node is called “${unknown.join("” or “")}”.` : "");
    } catch (error) {
      setProblem(messageOf(error));
    }
  };
  // A field of one line would join the rows of a pasted column with spaces, which names have too.
  const onPaste = (event: ClipboardEvent) => {
    const rows =
      event.clipboardData
        ?.getData("text/plain")
        .trim()
        .split(/[\r\n\t]+/) ?? [];
    const input = event.currentTarget as HTMLInputElement;
    if (rows.length < 2) return;
    event.preventDefault();
    input.setRangeText(rows.join("; "), input.selectionStart ?? 0, input.selectionEnd ?? 0, "end");
    setTyped(input.value);
  };
  return (
    <>
      <div class="inline-form mark-field">
        <NameBox
          {...{ label, typed }}
          placeholder="One name or several"
          onTyped={setTyped}
          onEnter={enter}
          events={{ onPaste }}
        />
        <button type="button" onClick={() => enter(typed)}>
          Mark
        </button>
      </div>
      {problem && (
        <p class="marks note warning" role="status">
          {problem}
        </p>
      )}
      <Marks title="Bad" names={query.settings.known} />
      <Marks title="Fine" names={query.settings.fine} />
    </>
  );
}
