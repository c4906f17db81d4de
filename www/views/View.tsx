// One tab's sections.

import type { Outline, ViewOutline } from "../generated/frenemy.js";
import { type Address, listIn } from "../state/address.ts";
import { FoldedSection, Section } from "./Section.tsx";
import { Summary } from "./Summary.tsx";

/** The sections that the address asks to show come first and unfolded, whichever view they belong to. */
export function View({ outline, view, address }: { outline: Outline; view: ViewOutline; address: Address }) {
  const elsewhere = outline.views.flatMap(({ sections }) => sections).filter(({ ready }) => ready);
  const candidates = [...view.sections, ...elsewhere];
  const first = [...new Set(listIn(address.show))].flatMap(
    (key) => candidates.find((section) => section.key === key) ?? [],
  );
  const rest = view.sections.filter((section) => !first.includes(section));
  return (
    <>
      {view.key === "summary" && !first.length && <Summary outline={outline} />}
      {first.map((section) => (
        <Section key={section.key} outline={section} />
      ))}
      {rest.map((section) =>
        section.folded ? (
          <FoldedSection key={section.key} outline={section} />
        ) : (
          <Section key={section.key} outline={section} />
        ),
      )}
    </>
  );
}
