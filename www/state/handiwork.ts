// What a person made by hand: marks, notes and positions. It is in the address, and is never dropped unasked.

import { defaultQuery } from "../generated/frenemy.js";
import { type Address, itemsOf, withChange } from "./address.ts";

const KEYS = ["known", "fine", "notes", "moved", "arranged"];

/** Beside the filters, these decide where the map puts the nodes. */
const MOVES_NODES = ["seed", "use_weights", "untidied"];

/** And these, in some layouts. Where the usual layout has nodes at all, it is the sign-aware one. */
const IN_LAYOUT = new Map([
  ["centred", ["layout", "centre"]],
  ["groups", ["layout", "colour_by"]],
]);

export const hasSameHandiwork = (one: Address, other: Address) => KEYS.every((key) => one[key] === other[key]);

export const hasHandiwork = (address: Address) => !hasSameHandiwork(address, {});

/** An old link's way of guessing is no correction of the user's. */
export const hasCorrections = (address: Address) => /"(?!direction_guess")\w+":/.test(address.import ?? "");

const pairsOf = (address: Address, key: string) => itemsOf(address, key).filter(Array.isArray) as [string, unknown][];

/** A short key of all that the layout depends on. */
export function arrangementOf(address: Address): string {
  const ofLayout = IN_LAYOUT.get(address.layout ?? "") ?? [];
  const keys = [...Object.keys(defaultQuery().selection), ...MOVES_NODES, ...ofLayout]
    .filter((key) => address[key])
    .sort();
  let hash = 0;
  for (const letter of JSON.stringify(keys.map((key) => [key, address[key]])))
    hash = Math.imul(hash ^ letter.charCodeAt(0), 16_777_619);
  return (hash >>> 0).toString(36);
}

/**
 * A dragged node's place means something only in the layout in which it was dragged. `moved` has those of the layout on
 * screen, and `arranged` those of the others. This takes them from `sources`, of which the later ones prevail.
 */
export function withPositionsOf(address: Address, ...sources: Address[]): Address {
  const own = (source: Address): [string, unknown][] =>
    source.moved ? [[arrangementOf(source), itemsOf(source, "moved")]] : [];
  const positions = new Map(sources.flatMap((source) => [...pairsOf(source, "arranged"), ...own(source)]));
  const shown = arrangementOf(address);
  const arranged = [...positions].filter(([arrangement]) => arrangement !== shown);
  return withChange(address, { moved: positions.get(shown), arranged });
}

/** The notes of `sources`, of which the later ones prevail. */
export function withNotesOf(address: Address, ...sources: Address[]): Address {
  return withChange(address, { notes: [...new Map(sources.flatMap((source) => pairsOf(source, "notes")))] });
}

/** Adds the handiwork of `other`, wherever `address` has none for the same node or layout. */
export function withHandiworkOf(address: Address, other: Address): Address {
  if (!hasHandiwork(other) || hasSameHandiwork(address, other)) return address;
  const marked = new Set([...itemsOf(address, "known"), ...itemsOf(address, "fine")]);
  const joined = (key: string) => [
    ...itemsOf(address, key),
    ...itemsOf(other, key).filter((name) => !marked.has(name)),
  ];
  const withMarks = withChange(address, { known: joined("known"), fine: joined("fine") });
  return withPositionsOf(withNotesOf(withMarks, other, address), other, address);
}
