// A second file for the open network: chosen, dropped on this control, or pasted.

import { useState } from "preact/hooks";
import { Dialog } from "../app/Dialog.tsx";
import { FileButton } from "../app/FileButton.tsx";
import type { Attachment } from "../generated/frenemy.js";
import { workspace } from "../state/workspace.ts";

export function AttachmentField({ kind, label }: { kind: Attachment; label: string }) {
  const [isPasting, setPasting] = useState(false);
  const [text, setText] = useState("");
  const attach = (file?: File) => workspace.attach(kind, file);
  const own = workspace.opened?.attached[kind];
  const included = kind === "labels" && (workspace.opened?.source.labels || workspace.opened?.analysis.info.labelled);
  return (
    <fieldset
      class="attachment"
      onDragOver={(event) => event.preventDefault()}
      onDrop={(event) => {
        event.preventDefault();
        const file = event.dataTransfer?.files[0];
        if (file) attach(file);
      }}
    >
      <legend>{label}</legend>
      <FileButton onFiles={([file]) => file && attach(file)}>Choose a file</FileButton>
      <button type="button" onClick={() => setPasting(true)}>
        Paste
      </button>
      <span class="muted">{own?.name ?? (included ? "Using the labels that came with it" : "or drop it here")}</span>
      {own && (
        <button type="button" class="link" onClick={() => attach()}>
          Remove
        </button>
      )}
      {isPasting && (
        <Dialog title={label} onClose={() => setPasting(false)}>
          <textarea
            aria-label={`Pasted ${label.toLowerCase()}`}
            rows={10}
            value={text}
            onInput={(event) => setText(event.currentTarget.value)}
          />
          <button
            type="button"
            class="primary"
            onClick={() => {
              setPasting(false);
              attach(new File([text], "Pasted list"));
            }}
          >
            Use this list
          </button>
        </Dialog>
      )}
    </fieldset>
  );
}
