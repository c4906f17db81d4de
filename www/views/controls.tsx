// Fields that read the query and write the address.

import { afterPress } from "../app/presses.ts";
import { AttributeFilter } from "../filters/AttributeFilter.tsx";
import type { Attachment, Control, Facets, Field, Query } from "../generated/frenemy.js";
import { type Mark, setValues, valuesOf } from "../state/changes.ts";
import { useNetwork, useTyped } from "../state/hooks.ts";
import { AttachmentField } from "./AttachmentField.tsx";
import { MarkField } from "./MarkField.tsx";
import { NameInput } from "./NameInput.tsx";

interface Named {
  name: string;
  label: string;
}

function useValue(name: string): [unknown, (value: unknown) => void] {
  return [valuesOf(useNetwork().query)[name], (value) => setValues({ [name]: value })];
}

type Range = Omit<Field & { kind: "number" }, "kind">;

function NumberField({ name, label, scale, optional, ...range }: Named & Range) {
  const shown = (number: number) => Number((number * scale).toPrecision(12));
  const [min, max, step] = [shown(range.min), shown(Math.min(range.max, Number.MAX_SAFE_INTEGER)), shown(range.step)];
  const [value, set] = useValue(name);
  const [typed, setTyped] = useTyped(typeof value === "number" ? String(shown(value)) : "");
  const commit = (input: HTMLInputElement) => {
    const isBetweenSteps = step < 1 && input.valueAsNumber >= min && input.valueAsNumber <= max;
    if (input.validity.valid || isBetweenSteps) set(input.value ? input.valueAsNumber / scale : undefined);
    else input.reportValidity();
  };
  return (
    <label>
      <span>{label}</span>
      <input
        type="number"
        required={!optional}
        {...{ min, max, step }}
        value={typed}
        onInput={(event) => setTyped(event.currentTarget.value)}
        onChange={({ currentTarget: input }) => afterPress(() => commit(input))}
      />
    </label>
  );
}

function TextField({ name, label, placeholder }: Named & { placeholder: string }) {
  const [value, set] = useValue(name);
  const [typed, setTyped] = useTyped(String(value ?? ""));
  return (
    <label>
      <span>{label}</span>
      <input
        class="name-input"
        placeholder={placeholder}
        value={typed}
        onInput={(event) => setTyped(event.currentTarget.value)}
        onChange={({ currentTarget: input }) => afterPress(() => set(input.value.trim()))}
      />
    </label>
  );
}

function Select({
  name,
  label,
  options,
  moreFrom = options.length,
}: Named & { options: [string, string][]; moreFrom?: number }) {
  const [value, set] = useValue(name);
  const isOffered = options.some(([option]) => option === String(value));
  const items = options.map(([option, title]) => (
    <option key={option} value={option}>
      {title}
    </option>
  ));
  return (
    <label>
      <span>{label}</span>
      <select value={isOffered ? String(value) : options[0]?.[0]} onChange={(event) => set(event.currentTarget.value)}>
        {items.slice(0, moreFrom)}
        {moreFrom < items.length && <optgroup label="More measures">{items.slice(moreFrom)}</optgroup>}
      </select>
    </label>
  );
}

export function Toggle({ name, label }: Named) {
  const [value, set] = useValue(name);
  return (
    <label class="toggle">
      <input type="checkbox" checked={!!value} onChange={(event) => set(event.currentTarget.checked)} />
      {label}
    </label>
  );
}

function NameField({ name, ...rest }: Named & { placeholder: string; among?: Query }) {
  const [value, set] = useValue(name);
  if (Array.isArray(value)) return <MarkField label={rest.label} mark={name as Mark} />;
  return <NameInput {...rest} value={String(value ?? "")} onName={set} />;
}

interface ViewProps {
  control: Control;
  /** For a filter: what the whole network has, and the query that gives it. */
  whole?: { facets: Facets; query: Query };
}

const day = (time = "") => time.replace(/ .*/, "");

export function ControlView({ control: { field, more_from: moreFrom, ...named }, whole }: ViewProps) {
  switch (field.kind) {
    case "number":
      return <NumberField {...named} {...field} />;
    case "select":
      return <Select {...named} options={field.options} moreFrom={moreFrom} />;
    case "toggle":
      return <Toggle {...named} />;
    case "node":
      return <NameField {...named} placeholder={field.placeholder} among={whole?.query} />;
    case "text":
      return <TextField {...named} placeholder="" />;
    case "time": {
      const [first, last] = whole?.facets.times ?? [];
      return <TextField {...named} placeholder={field.is_end ? `last: ${day(last)}` : day(first)} />;
    }
    case "attribute":
      return <AttributeFilter attributes={whole?.facets.attributes ?? []} />;
    case "file":
      return <AttachmentField kind={named.name as Attachment} label={named.label} />;
  }
}

export function Controls({ controls }: { controls: Control[] }) {
  if (!controls.length) return null;
  return (
    <div class="controls">
      {controls.map((control) => (
        <ControlView key={control.name} control={control} />
      ))}
    </div>
  );
}
