// How one choice changes the others.

import type { ImportOptions, Role, SignWord } from "../generated/frenemy.js";

const COLUMN_KEYS = [
  "source_column",
  "target_column",
  "sign_column",
  "weight_column",
  "time_column",
  "end_column",
] as const;
const VARIABLE_KEYS = ["ignore", "variables", "rows_where"] as const;
const LAYOUT_KEYS = [...COLUMN_KEYS, ...VARIABLE_KEYS, "vote_columns", "attribute_columns"] as const;
const ESTIMATE_KEYS = [
  "correlation",
  "association",
  "false_discovery",
  "log_ratio",
  "min_prevalence",
  "missing",
  "sample_size",
] as const;
const WORD_SIGNS = ["positive", "negative", "skip"] as const;
export type WordSign = (typeof WORD_SIGNS)[number];

const SIGN_KEYS = [...WORD_SIGNS, "neutral", "min_magnitude", "decimal_comma"] as const;

/** Choices that stop making sense once another has changed. */
const DEPENDENTS: Partial<Record<keyof ImportOptions, readonly (keyof ImportOptions)[]>> = {
  sheet: ["shape", "header", ...LAYOUT_KEYS, ...SIGN_KEYS],
  separator: LAYOUT_KEYS,
  shape: ["header", "duplicates", "transpose", ...LAYOUT_KEYS, ...ESTIMATE_KEYS],
  transpose: VARIABLE_KEYS,
  sample_size: ["association", "false_discovery"],
  header: LAYOUT_KEYS,
  sign_column: SIGN_KEYS,
  time_column: ["day_first", "time_kind", "end_column"],
  end_column: ["time_kind"],
};

export function withChoice<Key extends keyof ImportOptions>(
  options: ImportOptions,
  key: Key,
  value: ImportOptions[Key],
): ImportOptions {
  const next = { ...options };
  for (const dependent of DEPENDENTS[key] ?? []) delete next[dependent];
  if (key.endsWith("_column") && value !== "none") {
    for (const other of COLUMN_KEYS) if (next[other] === value) delete next[other];
  }
  return { ...next, [key]: value };
}

const isSame = (one: string, other: string) => one.toLowerCase() === other.toLowerCase();

export function withSign(options: ImportOptions, word: string, wordSign: WordSign): ImportOptions {
  const next = { ...options };
  for (const key of WORD_SIGNS) {
    const words = (options[key] ?? []).filter((other) => !isSame(other, word)).concat(key === wordSign ? word : []);
    next[key] = words.length ? words : undefined;
  }
  return next;
}

export function signOf(options: ImportOptions, { word, sign }: SignWord): WordSign | undefined {
  const chosen = WORD_SIGNS.find((key) => options[key]?.some((other) => isSame(other, word)));
  if (chosen || sign == null) return chosen;
  return sign > 0 ? "positive" : sign < 0 ? "negative" : "skip";
}

export function withRole(options: ImportOptions, file: string, role: Role): ImportOptions {
  return { ...options, roles: [...(options.roles ?? []).filter((given) => given.file !== file), { file, role }] };
}

/** A column without a name goes by its number. */
export const columnTitle = (column: string) => (/^\d+$/.test(column) ? `Column ${column}` : column);
