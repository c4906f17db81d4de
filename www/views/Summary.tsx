// Where a file lands: the counts, the map, and one card for each main question.

import { useRef } from "preact/hooks";
import { Icon } from "../app/Icon.tsx";
import { Failure } from "../app/Status.tsx";
import type { CardOutline, Outline } from "../generated/frenemy.js";
import { showView } from "../state/changes.ts";
import { isBusy, useAnswer } from "../state/hooks.ts";
import { workspace } from "../state/workspace.ts";
import { Blocks } from "./Blocks.tsx";
import { CopyButton, CopyMethod } from "./CopyButton.tsx";
import { Finding, Section } from "./Section.tsx";

/** Each card's finding, by its key, as far as it is known. */
type Findings = Map<string, string | undefined>;

function useCard(key: string, findings: Findings) {
  const answer = useAnswer<"card">({ kind: "card", key });
  const { finding, evidence, refusal } = answer.value ?? {};
  findings.set(key, [finding, evidence, refusal].filter(Boolean).join(" "));
  return answer;
}

function Counts({ card, findings }: { card: CardOutline; findings: Findings }) {
  const answer = useCard(card.key, findings);
  return (
    <section id="counts" aria-label={card.title} aria-busy={isBusy(answer)}>
      <p class="finding visually-hidden">{answer.value?.finding}</p>
      <Failure answer={answer} />
      <Blocks section={card.key} blocks={answer.value?.blocks ?? []} />
    </section>
  );
}

function Card({ card, findings }: { card: CardOutline; findings: Findings }) {
  const answer = useCard(card.key, findings);
  return (
    <section id={`${card.key}-card`} class="card question" aria-label={card.title} aria-busy={isBusy(answer)}>
      <h2>
        <button type="button" class="leads" onClick={() => showView(card.view)}>
          {card.title} <Icon name="chevron" />
        </button>
      </h2>
      {answer.error ? <Failure answer={answer} /> : <Finding answer={answer} />}
      <Blocks section={card.key} blocks={answer.value?.blocks ?? []} />
    </section>
  );
}

function asText(outline: Outline, findings: Findings): string {
  const filters = outline.filters.length ? ` (${outline.filters.join(", ")})` : "";
  const line = ({ key, title }: CardOutline, index: number) =>
    `${index ? `${title} ` : ""}${findings.get(key) || "Not known yet."}`;
  return [`${workspace.opened?.source.title}${filters}`, ...outline.cards.map(line)].join("\n");
}

export function Summary({ outline }: { outline: Outline }) {
  const findings = useRef<Findings>(new Map()).current;
  const [counts, ...questions] = outline.cards;
  return (
    <div class="summary">
      <div class="summary-head">
        {counts && <Counts card={counts} findings={findings} />}
        <div class="row">
          <CopyButton label="Copy the findings" text={() => asText(outline, findings)} />
          <CopyMethod sections={questions.map(({ key }) => key)} />
        </div>
      </div>
      {outline.views.some(({ key }) => key === "map") && <Section outline={{ key: "map", title: "Map" }} brief />}
      <div class="questions">
        {questions.map((card) => (
          <Card key={card.key} card={card} findings={findings} />
        ))}
      </div>
    </div>
  );
}
