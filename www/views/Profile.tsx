// One node's profile, beside whichever view is open.

import { useEffect, useRef } from "preact/hooks";
import { Icon } from "../app/Icon.tsx";
import { workspace } from "../state/workspace.ts";
import { Select } from "./controls.tsx";
import { Section } from "./Section.tsx";

export function Profile({ name }: { name: string }) {
  const heading = useRef<HTMLHeadingElement>(null);
  const close = () => workspace.change({ node: undefined });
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
        <button type="button" class="quiet" aria-label="Close the profile" onClick={close}>
          <Icon name="close" />
        </button>
      </div>
      <div class="row">
        <button type="button" onClick={() => workspace.change({ view: "map", layout: "centred", centre: name })}>
          Centre the map here
        </button>
        <button type="button" onClick={() => workspace.change({ view: "predict", source: name, node: undefined })}>
          Ask about a pair
        </button>
      </div>
      <Section id="profile" />
      <Section id="trust" />
      <Section id="recommendations">
        <Select
          name="recommend_by"
          label="Method"
          options={[
            ["learned", "Learned predictor"],
            ...(["a_exp", "a_sym_exp", "ls_sym", "a", "a_sym", "square"] as const).map((key): [typeof key, string] => [
              key,
              key,
            ]),
          ]}
        />
      </Section>
    </aside>
  );
}
