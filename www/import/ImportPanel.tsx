import { useLayoutEffect, useState } from "preact/hooks";
import type { ImportError, ImportOptions, ImportSummary, Preview } from "../generated/frenemy.js";
import { Account } from "./Account.tsx";
import { FirstRows } from "./FirstRows.tsx";
import { Guesses } from "./Guesses.tsx";
import { Question } from "./Question.tsx";

interface Props {
  /** The choices that the user has made so far. */
  options: ImportOptions;
  preview?: Preview;
  /** Given when the network is open. */
  summary?: ImportSummary;
  /** Given when it is not, with the question to answer if there is one. */
  error?: ImportError;
  /** Whether the files are being read again. */
  busy: boolean;
  /** Reads the same files again with these choices. */
  onApply: (options: ImportOptions) => void;
  onClose: () => void;
}

/** The panel has a field for each flag that a message names in brackets. */
const withoutFlags = (message: string) => message.replace(/ \(--[a-z -]+\)/g, "");

export function ImportPanel({ options, preview, summary, error, busy, onApply, onClose }: Props) {
  // While the files are being read, the controls show what was just asked for.
  const [pending, setPending] = useState<ImportOptions>();
  useLayoutEffect(() => {
    if (!busy) setPending(undefined);
  }, [busy]);
  const apply = (next: ImportOptions) => {
    setPending(next);
    onApply(next);
  };
  const editing = preview && { options: pending ?? options, preview, onChange: apply };
  // An old link's way of guessing is no change of the user's.
  const { direction_guess, ...changes } = options;
  const choices = JSON.stringify(changes);
  return (
    <div class="import-panel" aria-busy={busy}>
      {error?.question && editing ? (
        <Question key={choices} message={withoutFlags(error.message)} question={error.question} {...editing} />
      ) : (
        error && (
          <p class="note warning" role="alert">
            {withoutFlags(error.message)}
          </p>
        )
      )}
      {summary && <Account summary={summary} onAccept={(choice) => apply({ ...options, ...choice })} />}
      {editing && editing.preview.rows.length > 0 && <FirstRows {...editing} />}
      {editing && <Guesses asked={error?.question?.topic} {...editing} />}
      <div class="import-foot row">
        <span class="muted" role="status">
          {busy ? "Reading again…" : "A change reads the file again at once."}
        </span>
        {choices !== "{}" && (
          <button type="button" onClick={() => apply({ direction_guess })}>
            Undo my changes
          </button>
        )}
        <button type="button" class={summary ? "primary" : undefined} onClick={onClose}>
          {summary ? "Done" : "Cancel"}
        </button>
      </div>
    </div>
  );
}
