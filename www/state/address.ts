// The page's state as the fragment of its address. docs/sharing.md describes the format.

import {
  defaultQuery,
  type ImportOptions,
  isValidQuery,
  isView,
  type Preview,
  type Query,
} from "../generated/frenemy.js";
import { withWeightDefaults } from "../import/weights.ts";
import { fromFormat1, fromFormat2 } from "./old-addresses.ts";

const FORMAT = 3;

/** Only what differs from the defaults. */
export type Address = Readonly<Record<string, string>>;
export type Change = Record<string, unknown>;

export function parseAddress(fragment: string): Address {
  const { v: version, ...address } = Object.fromEntries(new URLSearchParams(fragment.replace(/^#/, "")));
  if (Number(version) > FORMAT) {
    throw new Error("This link was made by a newer version of Frenemy. Reload the page, or open it in a newer copy.");
  }
  if (!(Number(version) >= 1) && Object.keys(address).length) {
    throw new Error("This link is incomplete: its end was cut off. Ask for it again, and copy all of it.");
  }
  if (!address.data || Number(version) === FORMAT) return address;
  return Number(version) === 1 ? fromFormat1(address) : fromFormat2(address);
}

/** The version goes last, so that a link which has lost its end can be told from a whole one. */
export function formatAddress(address: Address): string {
  const entries = Object.entries(address);
  const text = new URLSearchParams([...entries, ["v", String(FORMAT)]]).toString();
  return entries.length ? `#${text.replaceAll("%3A", ":").replaceAll("%2C", ",")}` : "";
}

/** A list is written as JSON. An empty value removes its key. */
export function withChange(address: Address, change: Change): Address {
  const written = (value: unknown) =>
    Array.isArray(value) ? value.length && JSON.stringify(value) : String(value ?? "");
  const entries = Object.entries({ ...address, ...change }).map(([key, value]) => [key, written(value)]);
  return Object.fromEntries(entries.filter(([, text]) => text));
}

export function importOptionsOf(address: Address): ImportOptions {
  try {
    return JSON.parse(address.import ?? "{}");
  } catch {
    throw new Error("The import choices in this link are damaged.");
  }
}

export const listIn = (text: string | undefined) => text?.split(",") ?? [];

/** The items of a key that holds a JSON list. */
export function itemsOf(address: Address, key: string): unknown[] {
  return readings(address[key] ?? "").find(Array.isArray) ?? [];
}

/** The fragment of a text that is a link to results, made by any copy of Frenemy. */
export const fragmentIn = (text: string) => /^\S*?(#(?:\S*&)?data=[a-z]+(?::|%3A)\S*)$/.exec(text.trim())?.[1];

/** Whether this is a key that the page itself reads, with a value that it knows. */
function isForPage(key: string, text: string): boolean {
  if (key === "view") return isView(text);
  if (["link_sort", "link_find", "link_preset"].includes(key)) return true;
  if (key === "order") return text === "up";
  if (key === "zoom") return listIn(text).length === 3 && listIn(text).map(Number).every(Number.isFinite);
  return ["data", "with", "import", "find", "sort", "show", "open", "arranged", "case_title", "credit"].includes(key);
}

/** What a key's text may stand for: itself, or a number, a truth value or a list. */
function readings(text: string): unknown[] {
  try {
    return [text, JSON.parse(text)];
  } catch {
    return [text, Number(text)];
  }
}

/** The query that an address describes, and the keys that could not be used. */
export function queryOf(address: Address, preview: Preview): { query: Query; ignored: string[] } {
  const query = defaultQuery();
  const parts = Object.values(query) as Record<string, unknown>[];
  const isUsed = (key: string, text: string) => {
    const part = parts.find((part) => Object.hasOwn(part, key));
    if (!part) return isForPage(key, text);
    const usual = part[key];
    for (const reading of readings(text).filter((reading) => !Number.isNaN(reading))) {
      part[key] = reading;
      if (isValidQuery(query)) return true;
    }
    part[key] = usual;
    return false;
  };
  const entries = Object.entries(withWeightDefaults(address, importOptionsOf(address), preview));
  return { query, ignored: entries.flatMap(([key, text]) => (isUsed(key, text) ? [] : key)) };
}
