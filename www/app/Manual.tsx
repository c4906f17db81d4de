// Links to the manual. The site has it as pages; the one-file build holds it, and shows it in a dialog.

import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Dialog } from "./Dialog.tsx";

function HeldManual({ start, onClose }: { start: string; onClose: () => void }) {
  const [address, setAddress] = useState(start);
  const article = useRef<HTMLElement>(null);
  const [page, heading] = address.split("#");
  useLayoutEffect(() => {
    const held = document.getElementById(`manual-${page}`);
    if (held instanceof HTMLTemplateElement) article.current?.replaceChildren(held.content.cloneNode(true));
    // The dialog opens after this effect, and only then can it scroll.
    queueMicrotask(() => article.current?.querySelector(heading ? `[id="${heading}"]` : "*")?.scrollIntoView());
  }, [address]);
  const follow = (event: MouseEvent) => {
    const target = (event.target as Element).closest("a")?.getAttribute("href");
    if (!target || target.includes(":")) return;
    event.preventDefault();
    setAddress(target.startsWith("#") ? page + target : target);
  };
  return (
    <Dialog wide title="Manual" onClose={onClose}>
      {/* biome-ignore lint/a11y/useKeyWithClickEvents: a link that is activated by keyboard fires a click too */}
      <article ref={article} class="manual" onClick={follow} />
    </Dialog>
  );
}

/** `place` is a page of the manual, and perhaps a heading in it, as in measures#nodes. */
export function ManualLink({ place, children }: { place: string; children: ComponentChildren }) {
  const [isOpen, setOpen] = useState(false);
  const address = place.replace(/#|$/, ".html$&");
  if (MODULE_ADDRESS) {
    return (
      <a href={`manual/${address}`} target="_blank" rel="noopener">
        {children}
      </a>
    );
  }
  return (
    <>
      <button type="button" class="link" onClick={() => setOpen(true)}>
        {children}
      </button>
      {isOpen && <HeldManual start={address} onClose={() => setOpen(false)} />}
    </>
  );
}
