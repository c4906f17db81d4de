// One tab's sections.

import { useState } from "preact/hooks";
import type { Outline, SectionOutline, ViewOutline } from "../generated/frenemy.js";
import { type Address, listIn } from "../state/address.ts";
import { FoldedSection, Section } from "./Section.tsx";
import { Summary } from "./Summary.tsx";

/**
 * The sections that the address asks to show come first and unfolded, whichever view they belong to. The one that a
 * section leads to follows it, unfolded too.
 */
export function View({ outline, view, address }: { outline: Outline; view: ViewOutline; address: Address }) {
  const [lead, setLead] = useState<{ from: string; to: string }>();
  const elsewhere = outline.views.flatMap(({ sections }) => sections).filter(({ ready }) => ready);
  const candidates = [...view.sections, ...elsewhere];
  const first = [...new Set(listIn(address.show))].flatMap(
    (key) => candidates.find((section) => section.key === key) ?? [],
  );

  const rest = view.sections.filter((section) => !first.includes(section));
  const led = rest.find(({ key }) => key === lead?.to);
  const withLed = (section: SectionOutline) => (led && section.key === lead?.from ? [section, led] : section);
  const sections = [...first, ...rest.filter((section) => section !== led)].flatMap(withLed);
  return (
    <>
      {view.key === "summary" && !first.length && <Summary outline={outline} />}
      {sections.map((section) =>
        section.folded && section !== led && !first.includes(section) ? (
          <FoldedSection key={section.key} outline={section} />
        ) : (
          <Section key={section.key} outline={section} onLead={(to) => setLead({ from: section.key, to })} />
        ),
      )}
    </>
  );
}
