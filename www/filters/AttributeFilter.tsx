// Keeps the nodes with some values of an attribute.

import { useState } from "preact/hooks";
import { Icon } from "../app/Icon.tsx";
import { afterPress } from "../app/presses.ts";
import type { Facets } from "../generated/frenemy.js";
import { setValues } from "../state/changes.ts";
import { useNetwork } from "../state/hooks.ts";

export function AttributeFilter({ attributes }: Pick<Facets, "attributes">) {
  const conditions = useNetwork().query.selection.where ?? [];
  const hasFewValues = ([, values]: [string, string[]]) => values.length > 1 && values.length <= 20;
  const [chosen, setChosen] = useState((attributes.find(hasFewValues) ?? attributes[0])?.[0]);
  const values = attributes.find(([name]) => name === chosen)?.[1] ?? [];
  const add = (value: string | undefined) => {
    if (value !== undefined) setValues({ where: [...new Set([...conditions, `${chosen}=${value}`])] });
  };
  return (
    <>
      <label>
        <span>Attribute</span>
        <select value={chosen} onChange={(event) => setChosen(event.currentTarget.value)}>
          {attributes.map(([name]) => (
            <option key={name} value={name}>
              {name}
            </option>
          ))}
        </select>
      </label>
      {values.length ? (
        <label key={conditions.length}>
          <span>Keep the value</span>
          <select onChange={(event) => add(values[event.currentTarget.selectedIndex - 1])}>
            <option>Choose…</option>
            {values.map((value) => (
              <option key={value}>{value || "(missing)"}</option>
            ))}
          </select>
        </label>
      ) : (
        <label key={conditions.length}>
          <span>Keep the value</span>
          <input
            class="name-input"
            onChange={({ currentTarget: input }) => afterPress(() => add(input.value || undefined))}
          />
        </label>
      )}
      {conditions.map((condition) => (
        <button
          key={condition}
          type="button"
          aria-label={`Remove ${condition}`}
          onClick={() => setValues({ where: conditions.filter((other) => other !== condition) })}
        >
          {condition} <Icon name="close" />
        </button>
      ))}
    </>
  );
}
