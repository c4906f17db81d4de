// A node's name, with suggestions as it is typed.

import type { InputHTMLAttributes } from "preact";
import { useId, useState } from "preact/hooks";
import { afterPress } from "../app/presses.ts";
import type { Query } from "../generated/frenemy.js";
import { useNetwork, useTyped } from "../state/hooks.ts";
import { useLatest } from "../state/latest.ts";

interface Props {
  label: string;
  placeholder: string;
  /** Whose nodes are suggested, if not those of the network on screen. */
  among?: Query;
}

interface BoxProps extends Props {
  typed: string;
  onTyped: (typed: string) => void;
  /** Called when the user presses Enter or picks a suggestion, and never because the focus has left. */
  onEnter?: (typed: string) => void;
  events?: Pick<InputHTMLAttributes<HTMLInputElement>, "onChange" | "onPaste">;
}

export function NameBox({ label, placeholder, among, typed, onTyped, onEnter, events }: BoxProps) {
  const { analysis, query } = useNetwork();
  const [names, setNames] = useState<string[]>([]);
  const [list, suggestLatest] = [useId(), useLatest()];
  const suggest = (text: string) =>
    suggestLatest(() => analysis.ask<"suggest">({ kind: "suggest", text }, among ?? query).then(setNames));
  return (
    <label>
      <span>{label}</span>
      <input
        class="name-input"
        list={list}
        autocomplete="off"
        autocapitalize="off"
        enterkeyhint="enter"
        spellcheck={false}
        placeholder={placeholder}
        value={typed}
        onFocus={() => suggest(typed)}
        onInput={({ currentTarget: { value }, inputType }) => {
          onTyped(value);
          const isPicked = (!inputType || inputType === "insertReplacementText") && names.includes(value);
          if (isPicked) onEnter?.(value);
          suggest(isPicked && onEnter ? "" : value);
        }}
        onKeyDown={(event) => event.key === "Enter" && !event.isComposing && onEnter?.(event.currentTarget.value)}
        {...events}
      />
      <datalist id={list}>
        {names.map((name) => (
          <option key={name} value={name} />
        ))}
      </datalist>
    </label>
  );
}

/** With a `value`, it edits that. With none, each name that is entered is a command, and the field is then empty again. */
export function NameInput({ value, onName, ...rest }: Props & { value?: string; onName: (name: string) => void }) {
  const [typed, setTyped] = useTyped(value ?? "");
  const box = { ...rest, typed, onTyped: setTyped };
  if (value !== undefined)
    return (
      <NameBox {...box} events={{ onChange: ({ currentTarget: input }) => afterPress(() => onName(input.value)) }} />
    );
  const enter = (name: string) => {
    setTyped("");
    onName(name);
  };
  return <NameBox {...box} onEnter={enter} />;
}
