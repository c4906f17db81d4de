// The ways to get a second network: a file, a column, or two periods.

import { useState } from "preact/hooks";
import { Dialog } from "../app/Dialog.tsx";
import { FileButton } from "../app/FileButton.tsx";
import type { Preview } from "../generated/frenemy.js";
import { importOptionsOf } from "../state/address.ts";
import { showView } from "../state/changes.ts";
import { type Opened, workspace } from "../state/workspace.ts";
import { COMPARE_VIEW, compareBy } from "./actions.ts";
import { TwoValues } from "./TwoValues.tsx";

/** The columns by which rows could be told apart. Among observations, those with a few values come first. */
function columnsOf({ chosen, columns, roles, row_groups: groups, variables }: Preview): string[] {
  if (chosen.shape === "list") return columns.filter((_, column) => roles[column] === "unused");
  if (chosen.shape !== "observations" || chosen.transpose) return [];
  return [...new Set([...groups.map((group) => group.replace(/=.*/, "")), ...variables.map(({ name }) => name)])];
}

function Ways({ opened, onDone }: { opened: Opened; onDone: () => void }) {
  const { preview } = opened.analysis.info;
  const { compare_by: column, compare_values: values } = importOptionsOf(workspace.address);
  const [second, columns] = [opened.attached.against, columnsOf(preview)];
  const attach = (file?: File) => {
    onDone();
    workspace.attach("against", file, file && COMPARE_VIEW);
  };
  const splitBy = (column?: string, values?: string[]) => {
    onDone();
    compareBy(workspace.address, column, values);
  };
  const showPeriods = () => {
    onDone();
    showView(COMPARE_VIEW.view, { show: "comparison" });
  };
  return (
    <>
      {!column && (
        <div class="compare-way">
          <FileButton onFiles={([file]) => file && attach(file)}>
            {second ? "Choose another file" : "Choose a second file"}
          </FileButton>
          <p class="muted">It is read as this one was, and its nodes are matched by name.</p>
        </div>
      )}
      {!second && columns.length > 0 && (
        <div class="compare-way">
          <select aria-label="Compare by" value={column ?? ""} onChange={(event) => splitBy(event.currentTarget.value)}>
            {!column && <option value="">By a column…</option>}
            {columns.map((name) => (
              <option key={name}>{name}</option>
            ))}
          </select>
          <p class="muted">The rows with each of two values make a network of their own.</p>
        </div>
      )}
      {column && preview.compared_values.length > 2 && (
        <TwoValues values={preview.compared_values} chosen={values} onChosen={(values) => splitBy(column, values)} />
      )}
      {!second && !column && preview.chosen.time_kind && (
        <div class="compare-way">
          <button type="button" onClick={showPeriods}>
            Two periods
          </button>
          <p class="muted">Any two, or before and after a date.</p>
        </div>
      )}
      {(second || column) && (
        <button type="button" onClick={() => (second ? attach() : splitBy())}>
          Stop comparing
        </button>
      )}
    </>
  );
}

export function CompareWith({ opened }: { opened: Opened }) {
  const [isOpen, setOpen] = useState(false);
  const [second, column] = [opened.attached.against, importOptionsOf(workspace.address).compare_by];
  const state = second ? `Compared with ${second.name}` : column && `Compared by ${column}`;
  return (
    <div class="compare-with">
      {state && `${state} `}
      <button type="button" class="link" onClick={() => setOpen(true)}>
        {state ? "Change" : "Compare with…"}
      </button>
      {isOpen && (
        <Dialog title="Compare two networks" onClose={() => setOpen(false)}>
          <Ways opened={opened} onDone={() => setOpen(false)} />
        </Dialog>
      )}
    </div>
  );
}
