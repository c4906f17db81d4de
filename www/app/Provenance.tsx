// Where the network came from, and what became of each of its rows.

import { CompareWith } from "../compare/CompareWith.tsx";
import { MeaningChoice } from "../import/MeaningChoice.tsx";
import { WeightsChoice } from "../import/WeightsChoice.tsx";
import { type Opened, workspace } from "../state/workspace.ts";
import { AllNotes } from "../views/Notes.tsx";
import { accountOfRows, counted } from "./format.ts";
import { GoneMarks } from "./ReplaceData.tsx";

export function Provenance({ opened, onReview }: { opened: Opened; onReview: () => void }) {
  const { source, analysis, isKept, areListsKept } = opened;
  const { summary } = analysis.info;
  const offers = summary.offers.length;
  const suggestions = offers ? ` (${counted(offers, "suggestion")})` : "";
  return (
    <div class="provenance">
      <div class="title">
        <h1>{source.title}</h1>
        <MeaningChoice meaning={analysis.info.preview.chosen.meaning} />
        <WeightsChoice opened={opened} />
      </div>
      <div class="facts muted">
        {source.credit && <span>{source.credit}</span>}
        <span>
          {accountOfRows(summary)}{" "}
          <button type="button" class="link" onClick={onReview}>
            Review import{suggestions}
          </button>
        </span>
        <CompareWith opened={opened} />
        {(isKept || areListsKept) && (
          <span>
            {isKept ? "Kept" : "Your lists are kept"} in this browser{" "}
            <button
              type="button"
              class="link"
              onClick={() => workspace.forget([workspace.address.data, workspace.address.with])}
            >
              Forget
            </button>
          </span>
        )}
        {isKept === false && <span>Not kept: a reload will close it</span>}
        {isKept !== false && areListsKept === false && <span>Your lists are not kept: a reload will remove them</span>}
        <AllNotes />
      </div>
      <GoneMarks />
      {summary.warnings.map((warning) => (
        <p key={warning} class="note warning">
          {warning}
        </p>
      ))}
      {summary.notices.length > 0 && <p class="muted">{summary.notices.join(" ")}</p>}
    </div>
  );
}
