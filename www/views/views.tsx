// The tabs: which sections each shows, and the settings that sit beside them.

import { useState } from "preact/hooks";
import { columnTitles } from "../generated/frenemy.js";
import type { VIEW_IDS } from "../state/address.ts";
import { useNetwork } from "../state/hooks.ts";
import { workspace } from "../state/workspace.ts";
import { AttachmentField } from "./AttachmentField.tsx";
import { NameField, NameInput, NumberField, SeedField, Select, Toggle } from "./controls.tsx";
import { NodeTable } from "./NodeTable.tsx";
import { Section } from "./Section.tsx";

function NetworkView() {
  return (
    <>
      <Section id="overview" />
      <Section id="balance">
        <NumberField name="shuffles" label="Shuffles" range={[20, 10_000, 1]} />
        <SeedField />
      </Section>
      <Section id="degrees" />
      <Section id="distances" />
    </>
  );
}

function MapView() {
  const [sought, setSought] = useState<{ name: string }>();
  const { layout } = useNetwork().query.choices;
  const columns = columnTitles();
  const seek = (name: string) => {
    setSought({ name });
    workspace.change({ node: name });
  };
  return (
    <>
      <Section id="map" sought={sought}>
        <Select
          name="layout"
          label="Layout"
          options={[
            ["sign_aware", "Sign-aware"],
            ["centred", "Centred on a node"],
          ]}
        />
        {layout === "centred" && <NameField name="centre" label="Centre" placeholder="Best connected" />}
        <Select
          name="links_shown"
          label="Links"
          options={[
            ["both", "Both signs"],
            ["positive", "Positive"],
            ["negative", "Negative"],
            ["none", "None"],
          ]}
        />
        <Select
          name="size_by"
          label="Size by"
          options={columns.filter(([key]) => key !== "camp" && key !== "faction")}
        />
        <Select name="colour_by" label="Colour by" options={columns} />
        <NameInput label="Find" value="" onName={seek} />
      </Section>
      <Section id="components">
        <Toggle name="unsigned_laplacian" label="Unsigned Laplacian, as in the paper" />
      </Section>
    </>
  );
}

function FactionsView() {
  const counts = [2, 3, 4, 5, 6, 7, 8].map((count): [number, string] => [count, String(count)]);
  return (
    <>
      <Section id="camps" />
      <Section id="factions">
        <Select name="factions" label="Number of factions" options={[[0, "Find it"], ...counts]} />
        <SeedField />
      </Section>
    </>
  );
}

function RankingControls() {
  return (
    <>
      <Select
        name="form"
        label="Form"
        options={[
          ["spectral", "Spectral (the paper's tables)"],
          ["walk", "Walk (the paper's equations)"],
        ]}
      />
      <NumberField name="alpha" label="α, in the walk" range={[0.01, 1, 0.01]} />
      <NumberField name="beta" label="β, in Negative Rank" range={[0, 10, 0.1]} />
    </>
  );
}

function NodesView() {
  return (
    <>
      <Section id="rankings">
        <RankingControls />
      </Section>
      <NodeTable />
      <Section id="agreement" />
    </>
  );
}

function DistrustView() {
  const { blacklist } = useNetwork().query.settings;
  return (
    <>
      <Section id="distrusted">
        <RankingControls />
      </Section>
      <Section id="detection">
        <AttachmentField kind="labels" label="List of known trolls" />
        <NameField name="blacklist" label="Or a blacklist account" />
        {blacklist ? (
          <NumberField name="min_links" label="Fewest links" range={[0, 1e6, 1]} />
        ) : (
          <NameField name="exclude" label="Leave out an account" />
        )}
      </Section>
    </>
  );
}

function LinksView() {
  return (
    <Section id="prediction">
      <NumberField name="holdout" label="Held out, %" range={[1, 90, 1]} percent />
      <NumberField name="rank" label="k" range={[1, 100, 1]} />
      <NumberField name="repeats" label="Splits" range={[1, 20, 1]} />
      <SeedField />
    </Section>
  );
}

function PredictView() {
  return (
    <>
      <Section id="pair">
        <NameField name="source" label="From" />
        <NameField name="target" label="To" />
      </Section>
      <Section id="learned">
        <NumberField name="learned_holdout" label="Held out, %" range={[1, 90, 1]} percent />
        <NumberField name="learned_repeats" label="Splits" range={[1, 20, 1]} />
        <SeedField />
        <AttachmentField kind="test_links" label="Or your own test file" />
      </Section>
      <Section id="surprises" />
      <Section id="pair_list">
        <AttachmentField kind="pairs" label="List of pairs" />
      </Section>
    </>
  );
}

export const VIEWS = [
  { id: "network", title: "Network", Content: NetworkView },
  { id: "map", title: "Map", Content: MapView },
  { id: "factions", title: "Factions", Content: FactionsView },
  { id: "nodes", title: "Nodes", Content: NodesView },
  { id: "distrust", title: "Distrust", Content: DistrustView },
  { id: "links", title: "Links", Content: LinksView },
  { id: "predict", title: "Predict", Content: PredictView },
] as const satisfies { id: (typeof VIEW_IDS)[number]; title: string; Content: unknown }[];
