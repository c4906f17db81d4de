// The page's state as the fragment of its address. docs/sharing.md describes the format.

import { defaultQuery, isValidQuery, type Query } from "../generated/frenemy.js";

const FORMAT = 1;

/** Only what differs from the defaults. */
export type Address = Readonly<Record<string, string>>;
export type Change = Record<string, string | number | boolean | undefined>;

export function parseAddress(fragment: string): Address {
  const { v: version, ...address } = Object.fromEntries(new URLSearchParams(fragment.replace(/^#/, "")));
  if (Number(version) > FORMAT) {
    throw new Error("This link was made by a newer version of Frenemy. Reload the page, or open it in a newer copy.");
  }
  if (Number(version) !== FORMAT && Object.keys(address).length) {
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

/** The query that an address describes, and the keys whose values could not be used. */
export function queryOf(address: Address): { query: Query; ignored: string[] } {
  const query = defaultQuery();
  const ignored: string[] = [];
  for (const group of [query.settings, query.choices] as Record<string, unknown>[]) {
    for (const [key, usual] of Object.entries(group)) {
      const text = address[key];
      if (text === undefined) continue;
      group[key] = typeof usual === "number" ? Number(text) : typeof usual === "boolean" ? text === "true" : text;
      if (!isValidQuery(query)) {
        group[key] = usual;
        ignored.push(key);
      }
    }
  }
  return { query, ignored };
}
