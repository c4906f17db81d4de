// A later export in the place of the open file, and what that leaves of the user's marks.

import { useEffect, useState } from "preact/hooks";
import { defaultQuery } from "../generated/frenemy.js";
import { marking, setValues } from "../state/changes.ts";
import { useNetwork } from "../state/hooks.ts";
import { workspace } from "../state/workspace.ts";
import { FileButton } from "./FileButton.tsx";
import { counted, formatCount } from "./format.ts";

const MOST_NAMED = 20;

export function ReplaceData({ onChosen }: { onChosen: () => void }) {
  const replace = (files: File[]) => {
    onChosen();
    void workspace.replaceData(files);
  };
  return (
    <div class="replace-data">
      <FileButton multiple onFiles={replace}>
        Replace the data
      </FileButton>
      <p class="muted">For a later export of this network. Your choices, filters, marks and notes stay.</p>
    </div>
  );
}

/** Those of the names that the network lacks, whatever the filters. */
export function useAbsent(names: string[]): string[] {
  const { analysis } = useNetwork();
  const [absent, setAbsent] = useState<string[]>([]);
  useEffect(() => {
    // A desk that has stopped is reported elsewhere.
    if (names.length) analysis.ask<"absent">({ kind: "absent", names }, defaultQuery()).then(setAbsent, () => {});
  }, [analysis, JSON.stringify(names)]);
  return absent.filter((name) => names.includes(name));
}

export function GoneMarks() {
  const { known = [], fine = [] } = useNetwork().query.settings;
  const gone = useAbsent([...known, ...fine]);
  const [showsAll, setShowsAll] = useState(false);
  const named = showsAll ? gone : gone.slice(0, MOST_NAMED);
  if (!gone.length) return null;
  return (
    <p class="note warning gone" role="status">
      {counted(gone.length, "marked node")} {gone.length > 1 ? "are" : "is"} not in this data: “{named.join("”, “")}”
      {named.length < gone.length && (
        <button type="button" class="link" onClick={() => setShowsAll(true)}>
          and {formatCount(gone.length - named.length)} more
        </button>
      )}
      .{" "}
      <button type="button" class="link" onClick={() => setValues(marking(gone, undefined))}>
        Remove {gone.length > 1 ? "their marks" : "its mark"}
      </button>
    </p>
  );
}
