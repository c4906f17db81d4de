// One section: its finding, then the evidence that has arrived so far, then its settings and its method.

import type { ComponentChildren } from "preact";
import { useRef, useState } from "preact/hooks";
import { Icon } from "../app/Icon.tsx";
import { ManualLink } from "../app/Manual.tsx";
import { Failure, Waiting } from "../app/Status.tsx";
import type { SectionOutline, Section as Shown } from "../generated/frenemy.js";
import { listIn } from "../state/address.ts";
import { type Answer, isBusy, useAnswer } from "../state/hooks.ts";
import { workspace } from "../state/workspace.ts";
import { Blocks } from "./Blocks.tsx";
import { CopyMethod } from "./CopyButton.tsx";
import { Controls } from "./controls.tsx";

interface Props {
  outline: Pick<SectionOutline, "key" | "title">;
  /** Shows the picture alone. */
  brief?: boolean;
  onFold?: () => void;
}

export function Finding({ answer }: { answer: Answer<Shown> }) {
  const { finding, evidence, refusal } = answer.value ?? {};
  if (finding || refusal)
    return (
      <>
        {finding && (
          <p class="finding">
            {finding} {evidence && <span class="evidence">{evidence}</span>}
          </p>
        )}
        {refusal && <p class="note">{refusal}</p>}
      </>
    );
  return isBusy(answer) ? <p class="finding placeholder" /> : null;
}

/** Its content is made only while it is open, so that a folded chart costs nothing. */
function Fold({ title, children }: { title: string; children: ComponentChildren }) {
  const [isOpen, setOpen] = useState(false);
  return (
    <details onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>{title}</summary>
      {isOpen && children}
    </details>
  );
}

export function Section({ outline: { key, title }, brief, onFold }: Props) {
  const answer = useAnswer<"section">({ kind: "section", key });
  const { value, waiting } = answer;
  // The last blocks stay, faded, until new ones come, so that the page does not jump at each change of a setting.
  const last = useRef<Shown | undefined>(undefined);
  const isStale = !!waiting && !value?.blocks.length;
  if (!isStale) last.current = value;
  const { blocks = [], folded_from: foldedFrom = blocks.length } = last.current ?? {};
  return (
    <section id={key} class={brief ? "card brief" : "card"} aria-labelledby={`${key}-title`} aria-busy={isBusy(answer)}>
      <div class="card-head">
        <h2 id={`${key}-title`}>{onFold ? <FoldButton title={title} isOpen onClick={onFold} /> : title}</h2>
        <Waiting owner={waiting} />
      </div>
      {(!brief || value?.refusal) && <Finding answer={answer} />}
      {value && !brief && <Controls controls={value.controls} />}
      <Failure answer={answer} />
      <Blocks section={key} blocks={blocks.slice(0, foldedFrom)} isStale={isStale} />
      {value && !brief && (
        <div class="card-foot">
          {foldedFrom < blocks.length && (
            <Fold title="More detail">
              <Blocks section={key} blocks={blocks.slice(foldedFrom)} isStale={isStale} />
            </Fold>
          )}
          {value.settings.length > 0 && (
            <Fold title="Settings">
              <Controls controls={value.settings} />
            </Fold>
          )}
          <Fold title="How this is defined">
            <div class="about">
              {value.about.map((paragraph) => (
                <p key={paragraph}>{paragraph}</p>
              ))}
              <ManualLink place={value.manual}>Read more in the manual</ManualLink>
            </div>
          </Fold>
          <CopyMethod sections={[key]} isLink />
        </div>
      )}
    </section>
  );
}

function FoldButton({ title, isOpen, onClick }: { title: string; isOpen: boolean; onClick: () => void }) {
  return (
    <button type="button" class="fold" aria-expanded={isOpen} onClick={onClick}>
      <Icon name="chevron" /> {title}
    </button>
  );
}

/** A section that shows only its title, and computes nothing, until it is opened. */
export function FoldedSection({ outline }: Pick<Props, "outline">) {
  const opened = listIn(workspace.address.open);
  const isOpen = opened.includes(outline.key);
  const toggle = () => {
    const others = opened.filter((key) => key !== outline.key);
    workspace.change({ open: (isOpen ? others : [...others, outline.key]).join() }, "replace");
    // The button is made anew, and a keyboard would lose its place.
    requestAnimationFrame(() => document.querySelector<HTMLElement>(`#${outline.key} .fold`)?.focus());
  };
  if (isOpen) return <Section outline={outline} onFold={toggle} />;
  return (
    <section id={outline.key} class="card folded" aria-label={outline.title}>
      <div class="card-head">
        <h2>
          <FoldButton title={outline.title} isOpen={false} onClick={toggle} />
        </h2>
      </div>
    </section>
  );
}
