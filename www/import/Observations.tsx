// The choices that turn observations, or a matrix of correlations, into a network.

import type { ImportOptions } from "../generated/frenemy.js";
import { withChoice } from "./choices.ts";
import { type Editing, Field, NumberInput, Picker } from "./fields.tsx";

/** More would be cut off by the importer. */
const MOST_LISTED = 300;
/** A longer name is cut short. */
const MOST_LETTERS = 24;
const ALL_ROWS = "";

const unlessEmpty = (names: string[]) => (names.length ? names : undefined);

/** A column that was guessed to be an id has to be named to become a node. */
function withVariable(options: ImportOptions, name: string, isUsed: boolean): ImportOptions {
  const { ignore = [], variables = [] } = options;
  const without = (names: string[]) => unlessEmpty(names.filter((other) => other !== name));
  if (isUsed) {
    return ignore.includes(name)
      ? { ...options, ignore: without(ignore) }
      : { ...options, variables: [...variables, name] };
  }
  return variables.includes(name)
    ? { ...options, variables: without(variables) }
    : { ...options, ignore: [...ignore, name] };
}

export function Variables({ options, preview: { variables }, onChange }: Editing) {
  if (!variables.length) return null;
  const isTicked = (name: string, wasUsed: boolean) =>
    !options.ignore?.includes(name) && (wasUsed || !!options.variables?.includes(name));
  const letters = Math.min(Math.max(...variables.map(({ name }) => name.length)), MOST_LETTERS);
  return (
    <fieldset class="import-group import-variables" style={{ "--letters": letters }}>
      <legend>Nodes</legend>
      <div class="import-fields">
        {variables.map(({ name, is_used }, at) => (
          <label key={at} class="toggle" title={name}>
            <input
              type="checkbox"
              checked={isTicked(name, is_used)}
              disabled={options.rows_where?.startsWith(`${name}=`)}
              onChange={(event) => onChange(withVariable(options, name, event.currentTarget.checked))}
            />
            <span>{name}</span>
          </label>
        ))}
        {variables.length === MOST_LISTED && <p class="muted">Only the first {MOST_LISTED} are listed.</p>}
      </div>
    </fieldset>
  );
}

function Percentage({
  name,
  label,
  ...editing
}: Editing & { name: "false_discovery" | "min_prevalence"; label: string }) {
  const { options, preview, onChange } = editing;
  const share = options[name] ?? preview.chosen[name];
  if (share === undefined) return null;
  return (
    <NumberInput
      label={label}
      min={0}
      max={100}
      value={Number((100 * share).toPrecision(12))}
      onNumber={(percent) => onChange({ ...options, [name]: percent / 100 })}
    />
  );
}

export function TableFields(editing: Editing) {
  const { options, preview, onChange } = editing;
  const groups = preview.row_groups.map((group): [string, string] => [group, group.replace("=", " = ")]);
  const [code] = options.missing ?? [];
  return (
    <>
      <Picker
        label="Variables are in"
        value={options.transpose ?? preview.chosen.transpose}
        entries={[
          [false, "Columns"],
          [true, "Rows"],
        ]}
        onPick={(isTransposed) =>
          onChange({ ...withChoice(options, "transpose", isTransposed), shape: "observations" })
        }
      />
      {(groups.length > 0 || options.rows_where) && (
        <Picker
          label="Rows to use"
          value={options.rows_where ?? ALL_ROWS}
          entries={[[ALL_ROWS, "All"], ...groups]}
          onPick={(group) => onChange({ ...options, rows_where: group || undefined })}
        />
      )}
      <NumberInput
        label="Code for missing"
        value={code === undefined ? undefined : Number(code)}
        onNumber={(number) => onChange({ ...options, missing: [String(number)] })}
        onEmpty={() => onChange({ ...options, missing: undefined })}
      />
      <Percentage name="min_prevalence" label="Least prevalence, %" {...editing} />
      {(options.log_ratio ?? preview.chosen.log_ratio) !== undefined && <Field name="log_ratio" {...editing} />}
    </>
  );
}

export function EstimateFields(editing: Editing) {
  const { options, preview, onChange } = editing;
  const hasRows = preview.chosen.shape === "observations";
  const association = options.association ?? preview.chosen.association;
  return (
    <>
      {!hasRows && (
        <NumberInput
          label="Number of observations"
          min={4}
          max={1e9}
          isWhole
          value={options.sample_size}
          onNumber={(rows) => onChange({ ...options, sample_size: rows })}
          onEmpty={() => onChange(withChoice(options, "sample_size", undefined))}
        />
      )}
      {association && <Field name="association" {...editing} />}
      {(options.correlation ?? preview.chosen.correlation) && <Field name="correlation" {...editing} />}
      {association === "correlation" && <Percentage name="false_discovery" label="False discoveries, %" {...editing} />}
      {hasRows && <Field name="min_magnitude" {...editing} />}
    </>
  );
}
