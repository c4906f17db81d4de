// A drop or a paste anywhere opens a network, unless a control for a second file takes it first.

import { useEffect, useState } from "preact/hooks";
import { fragmentIn } from "../state/address.ts";
import { looksLikeLinks } from "../state/pasted.ts";
import { asWebAddress } from "../state/web.ts";
import { workspace } from "../state/workspace.ts";

const hasFiles = (event: DragEvent) => event.dataTransfer?.types.includes("Files");

export function DropZone({ onOpen }: { onOpen: () => void }) {
  const [isOver, setOver] = useState(false);
  useEffect(() => {
    const open = (files: File[], isDoubtful = false) => {
      onOpen();
      void workspace.takeDropped(files, isDoubtful);
    };
    const listening = new AbortController();
    const options = { signal: listening.signal };
    const onDragOver = (event: DragEvent) => {
      if (!hasFiles(event)) return;
      setOver(!event.defaultPrevented);
      event.preventDefault();
    };
    const onDrop = (event: DragEvent) => {
      setOver(false);
      if (event.defaultPrevented || !hasFiles(event)) return;
      event.preventDefault();
      open([...(event.dataTransfer?.files ?? [])]);
    };
    const onPaste = ({ target, clipboardData: data }: ClipboardEvent) => {
      if (!data || (target instanceof Element && target.closest("input:not([type=file]), textarea"))) return;
      // A spreadsheet also offers a picture of the copied cells, so text comes first.
      const text = data.getData("text/plain");
      const isFileName = [...data.files].some((file) => text.includes(file.name));
      // A row of links between web addresses has a separator in it.
      const isAddress = !/\s|[,;|]https?:/.test(text.trim()) && asWebAddress(text.trim());
      const isAskedFor = !!document.querySelector(".opener");
      if (isAddress || fragmentIn(text)) {
        onOpen();
        workspace.open({ data: `url:${text.trim()}` });
      } else if (text.trim() && !isFileName)
        open([new File([text], "Pasted text")], !isAskedFor && !looksLikeLinks(text));
      else if (data.files.length) open([...data.files]);
    };
    addEventListener("dragover", onDragOver, options);
    addEventListener("dragleave", (event) => event.relatedTarget || setOver(false), options);
    addEventListener("drop", onDrop, options);
    addEventListener("paste", onPaste, options);
    return () => listening.abort();
  }, []);
  return isOver ? <div class="drop-overlay">Drop to open</div> : null;
}
