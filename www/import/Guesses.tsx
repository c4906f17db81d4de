// Every guess that applies to this file, in groups. A change reads the file again at once.

import type { ComponentChildren } from "preact";
import type { QuestionTopic } from "../generated/frenemy.js";
import { type Editing, Field, type FieldKey, RoleFields, WordFields } from "./fields.tsx";
import { EstimateFields, TableFields, Variables } from "./Observations.tsx";
import { ASKED_FIELDS, asksOfWords } from "./Question.tsx";

function applies(name: FieldKey, { options, preview: { chosen, sheets } }: Editing): boolean {
  if (options[name] !== undefined) return true;
  if (name === "sheet") return sheets.length > 1;
  if (name === "duplicates") return chosen.time_column !== undefined;
  if (name === "encoding") return chosen.separator !== undefined || chosen.encoding !== undefined;
  if (name === "direction") return chosen.shape !== undefined || chosen.direction !== undefined;
  return chosen[name] !== undefined || (name.endsWith("_column") && chosen.shape === "list");
}

function Group({ title, children }: { title: string; children: ComponentChildren[] }) {
  return children.flat().some(Boolean) ? (
    <fieldset class="import-group">
      <legend>{title}</legend>
      <div class="import-fields">{children}</div>
    </fieldset>
  ) : null;
}

/** Leaves out whatever the open question already asks. */
export function Guesses({ asked, ...editing }: Editing & { asked?: QuestionTopic }) {
  const { files, words, roles, chosen } = editing.preview;
  const fields = (...names: FieldKey[]) =>
    names
      .filter((name) => applies(name, editing) && !(asked && ASKED_FIELDS[asked].includes(name)))
      .map((name) => <Field key={name} name={name} {...editing} />);
  const fileFields = [files.length > 1 && asked !== "roles" && <RoleFields key="" {...editing} />];
  const estimateFields = <EstimateFields key="" {...editing} />;
  if (chosen.shape === "observations") {
    return (
      <div class="import-guesses">
        <Variables {...editing} />
        <Group title="Estimate">{[estimateFields]}</Group>
        <Group title="Values">{[<TableFields key="" {...editing} />, fields("decimal_comma")]}</Group>
        <Group title="Files">{fileFields}</Group>
        <Group title="Layout">{fields("sheet", "separator", "shape", "header", "encoding")}</Group>
      </div>
    );
  }
  const areCorrelations = chosen.meaning === "associations" && chosen.direction === "undirected";
  return (
    <div class="import-guesses">
      <Group title="Files">{fileFields}</Group>
      <Group title="Estimate">{[(areCorrelations || "sample_size" in editing.options) && estimateFields]}</Group>
      <Group title="Layout">{fields("sheet", "separator", "shape", "header", "encoding", "hash_names")}</Group>
      <Group title="Columns">
        {roles.length ? [] : fields("source_column", "target_column", "sign_column", "time_column")}
      </Group>
      <Group title="Signs">
        {fields("neutral", "min_magnitude", "decimal_comma")}
        {words.length > 0 && chosen.shape !== "nominations" && !asksOfWords(asked) && <WordFields {...editing} />}
      </Group>
      <Group title="Network">
        {fields("meaning", "direction", "two_mode", "transpose", "duplicates", "time_kind", "day_first")}
      </Group>
      <Group title="Names">{fields("merge_names", "url_decode")}</Group>
    </div>
  );
}
