// The page's state as the fragment of its address. docs/sharing.md describes the format.

import { columnTitles, defaultQuery, type ImportOptions, isValidQuery, type Query } from "../generated/frenemy.js";

const FORMAT = 1;

/** Only what differs from the defaults. */
export type Address = Readonly<Record<string, string>>;
export type Change = Record<string, string | number | boolean | undefined>;

export function parseAddress(fragment: string): Address {
  const { v: version, ...address } = Object.fromEntries(new URLSearchParams(fragment.replace(/^#/, "")));
  if (Number(version) > FORMAT) {
    throw new Error("This link was made by a newer version of Frenemy. Reload the page, or open it in a newer copy.");
  }
  if (!(Number(version) >= 1) && Object.keys(address).length) {
    throw new Error("This link is incomplete: its end was cut off. Ask for it again, and copy all of it.");
  }
  return address;
}

/** The version goes last, so that a link which has lost its end can be told from a whole one. */
export function formatAddress(address: Address): string {
  const entries = Object.entries(address);
  return entries.length
    ? `#${new URLSearchParams([...entries, ["v", String(FORMAT)]]).toString().replaceAll("%3A", ":")}`
    : "";
}

export function withChange(address: Address, change: Change): Address {
  const entries = Object.entries({ ...address, ...change }).filter(([, value]) => value !== undefined && value !== "");
  return Object.fromEntries(entries.map(([key, value]) => [key, String(value)]));
}

export function importOptionsOf(address: Address): ImportOptions {
  try {
    return JSON.parse(address.import ?? "{}");
  } catch {
    throw new Error("The import choices in this link are damaged.");
  }
}

export const VIEW_IDS = ["network", "map", "factions", "nodes", "distrust", "links", "predict"] as const;

/** Whether this is a key that the page itself reads, with a value that it knows. */
function isForPage(key: string, text: string): boolean {
  if (key === "view") return VIEW_IDS.some((id) => id === text);
  if (key === "sort") return text === "name" || columnTitles().some(([column]) => column === text);
  return key === "order" ? text === "up" : ["data", "with", "import", "find"].includes(key);
}

function typedLike(usual: unknown, text: string): unknown {
  if (typeof usual === "number") return Number(text);
  return typeof usual === "boolean" && ["true", "false"].includes(text) ? text === "true" : text;
}

/** The query that an address describes, and the keys that could not be used. */
export function queryOf(address: Address): { query: Query; ignored: string[] } {
  const query = defaultQuery();
  const groups = [query.settings, query.choices] as Record<string, unknown>[];
  const isUsed = (key: string, text: string) => {
    const group = groups.find((group) => Object.hasOwn(group, key));
    if (!group) return isForPage(key, text);
    const usual = group[key];
    group[key] = typedLike(usual, text);
    if (isValidQuery(query)) return true;
    group[key] = usual;
    return false;
  };
  return { query, ignored: Object.entries(address).flatMap(([key, text]) => (isUsed(key, text) ? [] : key)) };
}
