// Controls that read the query and write the address.

import { useEffect, useId, useState } from "preact/hooks";
import { type Choices, defaultQuery, type Settings } from "../generated/frenemy.js";
import { useNetwork } from "../state/hooks.ts";
import { useLatest } from "../state/latest.ts";
import { workspace } from "../state/workspace.ts";

type Values = Required<Settings & Choices>;
type KeyOf<Type> = { [Key in keyof Values]: NonNullable<Values[Key]> extends Type ? Key : never }[keyof Values];

function useValue<Key extends keyof Values>(name: Key): [Values[Key], (value: Values[Key]) => void] {
  const { settings, choices } = useNetwork().query;
  const set = (value: Values[Key]) => {
    const usual = defaultQuery();
    workspace.change({ [name]: value === { ...usual.settings, ...usual.choices }[name] ? undefined : value });
  };
  return [({ ...settings, ...choices } as Values)[name], set];
}

interface NumberProps {
  name: KeyOf<number>;
  label: string;
  range: [min: number, max: number, step: number];
  /** Shown as a percentage of 1. */
  percent?: boolean;
}

export function NumberField({ name, label, range: [min, max, step], percent }: NumberProps) {
  const [value, set] = useValue(name);
  const scale = percent ? 100 : 1;
  const shown = String(Number((value * scale).toPrecision(12)));
  const [typed, setTyped] = useState(shown);
  useEffect(() => setTyped(shown), [shown]);
  return (
    <label>
      <span>{label}</span>
      <input
        type="number"
        required
        {...{ min, max, step }}
        value={typed}
        onInput={(event) => setTyped(event.currentTarget.value)}
        onChange={({ currentTarget: input }) => {
          const isUsable =
            input.validity.valid || (step < 1 && input.valueAsNumber >= min && input.valueAsNumber <= max);
          if (isUsable) set(input.valueAsNumber / scale);
          else input.reportValidity();
        }}
      />
    </label>
  );
}

export const SeedField = () => <NumberField name="seed" label="Seed" range={[0, 2 ** 32 - 1, 1]} />;

export function Select<Key extends KeyOf<string | number>>(props: {
  name: Key;
  label: string;
  options: [Values[Key], string][];
}) {
  const [value, set] = useValue(props.name);
  return (
    <label>
      <span>{props.label}</span>
      <select
        value={String(value)}
        onChange={(event) => set(props.options[event.currentTarget.selectedIndex]?.[0] ?? value)}
      >
        {props.options.map(([option, title]) => (
          <option key={option} value={String(option)}>
            {title}
          </option>
        ))}
      </select>
    </label>
  );
}

export function Toggle({ name, label }: { name: KeyOf<boolean>; label: string }) {
  const [value, set] = useValue(name);
  return (
    <label class="toggle">
      <input type="checkbox" checked={value} onChange={(event) => set(event.currentTarget.checked)} />
      {label}
    </label>
  );
}

interface NameProps {
  label: string;
  value: string;
  placeholder?: string;
  onName: (name: string) => void;
}

/** A node's name, with suggestions as it is typed. */
export function NameInput({ label, value, placeholder = "A node's name", onName }: NameProps) {
  const { analysis, query } = useNetwork();
  const [typed, setTyped] = useState(value);
  const [names, setNames] = useState<string[]>([]);
  const [list, suggestLatest] = [useId(), useLatest()];
  useEffect(() => setTyped(value), [value]);
  const suggest = (text: string) =>
    suggestLatest(() => analysis.ask<"suggest">({ kind: "suggest", text }, query).then(setNames));
  return (
    <label>
      <span>{label}</span>
      <input
        class="name-input"
        list={list}
        autocomplete="off"
        spellcheck={false}
        placeholder={placeholder}
        value={typed}
        onFocus={() => suggest(typed)}
        onInput={({ currentTarget: input }) => {
          setTyped(input.value);
          suggest(input.value);
        }}
        onChange={(event) => onName(event.currentTarget.value)}
      />
      <datalist id={list}>
        {names.map((name) => (
          <option key={name} value={name} />
        ))}
      </datalist>
    </label>
  );
}

export function NameField({
  name,
  ...rest
}: {
  name: "centre" | "source" | "target" | "blacklist" | "exclude";
  label: string;
  placeholder?: string;
}) {
  const [value, set] = useValue(name);
  return <NameInput {...rest} value={value ?? ""} onName={set} />;
}
