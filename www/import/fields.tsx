// One control for each guess. Each shows the user's choice, or else what the importer chose.

import { useId } from "preact/hooks";
import { formatCount } from "../app/format.ts";
import type { ImportOptions, Preview, Role, SignWord } from "../generated/frenemy.js";
import { useTyped } from "../state/hooks.ts";
import { columnTitle, signOf, type WordSign, withChoice, withRole, withSign } from "./choices.ts";

export interface Editing {
  options: ImportOptions;
  preview: Preview;
  onChange: (options: ImportOptions) => void;
}

type Entries<Value> = [Value, string][];

export function Picker<Value>(props: {
  label: string;
  hint?: string;
  placeholder?: string;
  isOptional?: boolean;
  value: Value | undefined;
  entries: Entries<Value>;
  onPick: (value: Value) => void;
}) {
  const { label, hint, placeholder = "Choose…", isOptional, value, entries, onPick } = props;
  const id = useId();
  const index = entries.findIndex(([entry]) => entry === value);
  return (
    <div class="import-field">
      <div>
        <label for={id}>{label}</label>
        {hint && <small>{hint}</small>}
      </div>
      <select
        id={id}
        required={!isOptional}
        value={index < 0 ? "" : String(index)}
        onChange={(event) => {
          const entry = entries[Number(event.currentTarget.value)];
          if (entry) onPick(entry[0]);
        }}
      >
        {index < 0 && (
          <option key="" value="" disabled>
            {placeholder}
          </option>
        )}
        {entries.map(([entry, title], at) => (
          <option key={String(entry)} value={String(at)}>
            {title}
          </option>
        ))}
      </select>
    </div>
  );
}

const ENCODINGS: Entries<string> = [
  ["utf-8", "Unicode (UTF-8)"],
  ["utf-16le", "Unicode (UTF-16)"],
  ["windows-1252", "Western European"],
  ["macintosh", "Western European (Mac)"],
  ["windows-1250", "Central European"],
  ["windows-1251", "Cyrillic"],
  ["windows-1253", "Greek"],
  ["windows-1254", "Turkish"],
  ["windows-1255", "Hebrew"],
  ["windows-1256", "Arabic"],
  ["gbk", "Chinese, simplified"],
  ["big5", "Chinese, traditional"],
  ["shift_jis", "Japanese"],
  ["euc-kr", "Korean"],
];

type Titles = Record<string, string>;
const named = (titles: Titles) => () => Object.entries(titles);
const either = (yes: string, no: string) => (): Entries<boolean> => [
  [true, yes],
  [false, no],
];
const columns = ({ columns }: Preview) => columns.map((column): [string, string] => [column, columnTitle(column)]);
/** Graph formats show each link's two ends before its attributes. */
const valueColumns = (preview: Preview): Entries<string> => [
  ...columns(preview).slice(preview.chosen.shape ? 0 : 2),
  ["none", "None"],
];

const SELECTS = {
  sheet: ["Sheet or relation", ({ sheets }) => sheets.map((sheet) => [sheet, sheet])],
  encoding: ["Encoding", () => ENCODINGS],
  separator: [
    "Separator",
    named({ comma: "Comma", semicolon: "Semicolon", tab: "Tab", pipe: "Pipe", spaces: "Spaces" }),
  ],
  shape: [
    "Table",
    named({
      list: "List of links",
      matrix: "Adjacency matrix",
      votes: "Table of votes",
      nominations: "Nomination form",
      observations: "Observations",
    }),
  ],
  header: ["First row", either("Header", "Data")],
  hash_names: ["Rows that begin with #", either("Links", "Comments")],
  source_column: ["Source", columns],
  target_column: ["Target", columns],
  sign_column: ["Sign", valueColumns],
  time_column: ["Time", valueColumns],
  time_kind: [
    "Rows over time",
    named({ events: "Events that add up", snapshots: "Repeated snapshots", spells: "Ties that last" }),
  ],
  decimal_comma: ["Decimal mark", either("Comma (1,25)", "Point (1.25)")],
  day_first: ["Dates", either("Day first", "Month first")],
  direction: ["Direction", named({ directed: "Directed", undirected: "Undirected" })],
  meaning: [
    "The links are",
    named({ opinions: "Opinions", relations: "Relations", associations: "Associations", influences: "Influences" }),
  ],
  two_mode: ["Sources and targets", either("Two kinds of node", "The same nodes")],
  transpose: ["Links run", either("From column to row", "From row to column")],
  correlation: ["Correlation", named({ spearman: "Spearman, by ranks", pearson: "Pearson" })],
  association: ["Links", named({ partial: "Partial correlations", correlation: "Plain correlations" })],
  log_ratio: ["Counts", either("As log-ratios", "As they are")],
  merge_names: ["Names that differ slightly", either("One node", "Different nodes")],
  duplicates: ["Repeated pairs", named({ sum: "Add up", latest: "Keep the latest" })],
  url_decode: ["Names", either("URL-decoded", "As written")],
} satisfies { [Key in keyof ImportOptions]: [string, (preview: Preview) => Entries<string | boolean>] };

const NUMBERS = { neutral: "Neutral point", min_magnitude: "Minimum magnitude" };

export type FieldKey = keyof typeof SELECTS | keyof typeof NUMBERS;

export function Field({ name, options, preview, onChange }: Editing & { name: FieldKey }) {
  if (name === "neutral" || name === "min_magnitude") {
    return (
      <NumberInput
        label={NUMBERS[name]}
        min={name === "neutral" ? undefined : 0}
        value={options[name] ?? preview.chosen[name] ?? 0}
        onNumber={(value) => onChange(withChoice(options, name, value))}
      />
    );
  }
  const [label, list] = SELECTS[name];
  const value = options[name] ?? preview.chosen[name];
  const entries: Entries<string | boolean> = list(preview);
  const isListed = value === undefined || entries.some(([entry]) => entry === value);
  return (
    <Picker
      label={label}
      placeholder={name === "direction" || name === "encoding" ? "Automatic" : undefined}
      value={value}
      entries={isListed ? entries : [...entries, [value, String(value)]]}
      onPick={(picked) => onChange(withChoice(options, name, picked))}
    />
  );
}

interface NumberProps {
  label: string;
  min?: number;
  max?: number;
  isWhole?: boolean;
  value: number | undefined;
  onNumber: (value: number) => void;
  /** Given where the field may be left empty. */
  onEmpty?: () => void;
}

export function NumberInput({ label, min, max, isWhole, value, onNumber, onEmpty }: NumberProps) {
  const [typed, setTyped] = useTyped(String(value ?? ""));
  const commit = (input: HTMLInputElement) => (input.value ? onNumber(input.valueAsNumber) : onEmpty?.());
  const id = useId();
  return (
    <div class="import-field">
      <div>
        <label for={id}>{label}</label>
      </div>
      <input
        id={id}
        type="number"
        step={isWhole ? 1 : "any"}
        required={!onEmpty}
        min={min}
        max={max}
        value={typed}
        onInput={(event) => setTyped(event.currentTarget.value)}
        onChange={({ currentTarget: input }) => input.reportValidity() && commit(input)}
      />
    </div>
  );
}

const SIGN_TITLES: Entries<WordSign> = [
  ["positive", "Positive"],
  ["negative", "Negative"],
  ["skip", "No link"],
];

/** Stands for every word that has no sign of its own. */
const OTHERS: SignWord = { word: "(others)", count: 0, sign: undefined };
const FEW_WORDS = 8;

export function WordFields({ options, preview: { words, chosen }, onChange }: Editing) {
  const forOthers = signOf(options, OTHERS);
  const hasMany = words.filter(({ sign }) => sign == null).length > FEW_WORDS && chosen.shape !== "nominations";
  return [...(hasMany || forOthers ? [OTHERS] : []), ...words].map((word) => (
    <Picker
      key={word.word}
      label={word === OTHERS ? "Every unknown word" : `“${word.word}”`}
      hint={word === OTHERS ? undefined : `× ${formatCount(word.count)}`}
      isOptional={word === OTHERS}
      value={signOf(options, word) ?? forOthers}
      entries={SIGN_TITLES}
      onPick={(wordSign) => onChange(withSign(options, word.word, wordSign))}
    />
  ));
}

const ROLE_TITLES: Entries<Role> = [
  ["links", "Links with signs"],
  ["positive", "Positive links"],
  ["negative", "Negative links"],
  ["names", "Nodes: names, attributes"],
  ["labels", "Labels"],
  ["ignore", "Do not read"],
];

export function RoleFields({ options, preview, onChange }: Editing) {
  return preview.files.map(({ name, role }) => (
    <Picker
      key={name}
      label={name}
      value={options.roles?.find((given) => given.file === name)?.role ?? role}
      entries={ROLE_TITLES}
      onPick={(picked) => onChange(withRole(options, name, picked))}
    />
  ));
}
