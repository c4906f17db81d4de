// Links made by earlier releases open on what they showed then.

type Keys = Record<string, string>;

/** Each view of format 1, as today's view with its old sections first. */
const VIEWS_OF_FORMAT_1 = new Map<string, Keys>([
  ["network", { view: "balance", show: "overview,significance,triangles,clustering,degrees,distances" }],
  ["map", { view: "map", show: "map,spectrum" }],
  ["factions", { view: "groups", show: "balance,factions" }],
  ["nodes", { view: "nodes", show: "rankings,nodes,agreement" }],
  ["distrust", { view: "nodes", show: "distrusted,trolls,paper_trolls" }],
  ["links", { view: "paper", show: "prediction" }],
  ["predict", { view: "predict", show: "pair,learned,surprises,pair_list" }],
]);

export function fromFormat1(address: Keys): Keys {
  const unsaid: Keys = address.view === "map" && !address.colour_by ? { colour_by: "fmf" } : {};
  return withDirection(withLayout({ ...address, ...unsaid, ...VIEWS_OF_FORMAT_1.get(address.view ?? "network") }));
}

export const fromFormat2 = (address: Keys): Keys => withDirection(withLayout(withColours(withSections(address))));

/** The sections that format 2 showed unfolded, and that are now folded. */
const UNFOLDED_IN_FORMAT_2 = new Map([
  ["groups", "balance"],
  ["nodes", "popular,distrusted"],
]);

function withSections(address: Keys): Keys {
  const unfolded = UNFOLDED_IN_FORMAT_2.get(address.view ?? "");
  return unfolded ? { ...address, open: [address.open, unfolded].filter(Boolean).join() } : address;
}

/** Up to format 2, the map's usual colours followed the number of factions, and a link could isolate one of them. */
function withColours(address: Keys): Keys {
  const isolated = /\b(camp|faction|community) \d/i.exec(address.isolate ?? "")?.[1]?.toLowerCase();
  const colours = isolated ?? (address.factions ? "faction" : undefined);
  return colours ? { colour_by: colours, ...address } : address;
}

/** Up to format 2, the map always had nodes and links, and the places in a link are those of an untidied layout. */
function withLayout(address: Keys): Keys {
  const hasPlaces = address.zoom || address.lasso || address.moved;

  return { ...address, layout: address.layout ?? "sign_aware", ...(hasPlaces && { untidied: "true" }) };
}

/**
 * Up to format 2, a list that returns no link was read as directed, no table held observations, and communities never
 * used weights. Only the last bears on a built-in sample.
 */
function withDirection(address: Keys): Keys {
  if (address.data?.startsWith("sample:") && !address.use_weights) return address;
  try {
    return {
      ...address,
      import: JSON.stringify({ ...JSON.parse(address.import ?? "{}"), direction_guess: "released" }),
    };
  } catch {
    // Damaged choices are reported when the network is opened.
    return address;
  }
}
