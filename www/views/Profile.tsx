// One node's profile, beside whichever view is open.

import { useEffect, useRef } from "preact/hooks";
import { CloseButton } from "../app/Icon.tsx";
import type { SectionOutline } from "../generated/frenemy.js";
import { marking, setValues, showView } from "../state/changes.ts";
import { useNetwork } from "../state/hooks.ts";
import { workspace } from "../state/workspace.ts";
import { NoteField } from "./Notes.tsx";
import { Section } from "./Section.tsx";

export function Profile({ name, sections }: { name: string; sections: SectionOutline[] }) {
  const heading = useRef<HTMLHeadingElement>(null);
  const close = () => workspace.change({ node: undefined });
  const isBad = useNetwork().query.settings.known?.includes(name);
  const markAsBad = () => showView("nodes", { ...marking([name], "known"), show: "suspects", node: undefined });
  useEffect(() => {
    const opener = document.activeElement;
    heading.current?.focus({ preventScroll: true });
    const onKey = (event: KeyboardEvent) => event.key === "Escape" && !document.querySelector("dialog") && close();
    addEventListener("keydown", onKey);
    return () => {
      removeEventListener("keydown", onKey);
      if (opener instanceof HTMLElement && !workspace.address.node) opener.focus({ preventScroll: true });
    };
  }, []);
  return (
    <aside class="profile" aria-label={`Profile of ${name}`}>
      <div class="profile-head">
        <h2 ref={heading} tabIndex={-1}>
          {name}
        </h2>
        <CloseButton label="Close the profile" onClick={close} />
      </div>
      {sections.length > 1 && (
        <div class="row">
          <button type="button" onClick={() => setValues({ around: name })}>
            Filter to its neighbours
          </button>
          <button
            type="button"
            onClick={() => setValues({ layout: "centred", centre: name, view: "map", show: undefined })}
          >
            Centre the map
          </button>
          <button type="button" onClick={() => showView("predict", { source: name, node: undefined })}>
            Ask about a pair
          </button>
          <button type="button" onClick={isBad ? () => setValues(marking([name], undefined)) : markAsBad}>
            {isBad ? "Unmark as bad" : "Mark as bad"}
          </button>
        </div>
      )}
      <NoteField name={name} isNode={sections.length > 1} />
      {sections.map((section) => (
        <Section key={section.key} outline={section} />
      ))}
    </aside>
  );
}
