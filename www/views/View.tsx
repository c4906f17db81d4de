// One tab's sections.

import type { Outline, SectionOutline, ViewOutline } from "../generated/frenemy.js";
import { type Address, listIn } from "../state/address.ts";
import { FoldedSection, Section } from "./Section.tsx";
import { Summary } from "./Summary.tsx";

export const isOffered = (view: ViewOutline) => view.sections.some(({ offered }) => offered);

/** What suits the links' meaning, and whatever else a link asks for. */
function sectionsOf(view: ViewOutline, address: Address): SectionOutline[] {
  if (!isOffered(view)) return view.sections;
  const opened = listIn(address.open);
  return view.sections.filter(({ key, offered }) => offered || opened.includes(key));
}

/** The sections that the address asks to show come first and unfolded, whichever view they belong to. */
export function View({ outline, view, address }: { outline: Outline; view: ViewOutline; address: Address }) {
  const elsewhere = outline.views.flatMap(({ sections }) => sections).filter(({ ready }) => ready);
  const candidates = [...view.sections, ...elsewhere];
  const first = [...new Set(listIn(address.show))].flatMap(
    (key) => candidates.find((section) => section.key === key) ?? [],
  );

  const rest = sectionsOf(view, address).filter((section) => !first.includes(section));
  return (
    <>
      {view.key === "summary" && !first.length && <Summary outline={outline} />}
      {[...first, ...rest].map((section) =>
        section.folded && !first.includes(section) ? (
          <FoldedSection key={section.key} outline={section} />
        ) : (
          <Section key={section.key} outline={section} />
        ),
      )}
    </>
  );
}
