// The one thing that stands between a file and its network. Nothing is read again until the answer is complete.

import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Question as Asked, ImportOptions, QuestionTopic } from "../generated/frenemy.js";
import { withSign } from "./choices.ts";
import { type Editing, Field, type FieldKey, RoleFields, WordFields } from "./fields.tsx";

export const ASKED_FIELDS: Record<QuestionTopic, FieldKey[]> = {
  columns: ["source_column", "target_column", "sign_column"],
  neutral: ["neutral"],
  sheet: ["sheet"],
  time_column: ["time_column", "duplicates"],
  date_order: ["day_first"],
  direction: ["direction"],
  words: [],
  relations: [],
  nominations: [],
  roles: [],
  unreadable: [],
};

export const asksOfWords = (topic?: QuestionTopic) =>
  topic === "words" || topic === "relations" || topic === "nominations";

function suggestion(topic: QuestionTopic, { preview: { range, files } }: Editing): ImportOptions {
  if (topic === "neutral" && range) return { neutral: Number(((range[0] + range[1]) / 2).toPrecision(6)) };
  if (topic === "roles") return { roles: files.map(({ name, role }) => ({ file: name, role })) };
  return topic === "unreadable" ? { skip_unreadable: true } : {};
}

export function Question({ message, question, ...editing }: Editing & { message: string; question: Asked }) {
  const { options, preview, onChange } = editing;
  const { topic, text } = question;
  const [answer, setAnswer] = useState({ ...options, ...suggestion(topic, editing) });
  const [heading, form] = [useId(), useRef<HTMLFormElement>(null)];
  // The dialog opens after this effect, and would take the focus back.
  useLayoutEffect(
    () => queueMicrotask(() => form.current?.querySelector<HTMLElement>(":invalid, select, input, button")?.focus()),
    [],
  );
  const answering = { options: answer, preview, onChange: setAnswer };
  const fields = ASKED_FIELDS[topic].filter((name) => preview.chosen.shape || !/source|target/.test(name));
  const [low, high] = preview.range ?? [0, 0];
  return (
    <form
      ref={form}
      class="import-question"
      aria-labelledby={heading}
      onSubmit={(event) => {
        event.preventDefault();
        onChange(answer);
      }}
    >
      <div role="alert">
        <h3 id={heading}>{text}</h3>
        <p>{message}</p>
      </div>
      <div class="import-fields">
        {fields.map((name) => (
          <Field key={name} name={name} {...answering} />
        ))}
        {asksOfWords(topic) && <WordFields {...answering} />}
        {topic === "roles" && <RoleFields {...answering} />}
      </div>
      <div class="row">
        <button type="submit" class="primary">
          {topic === "unreadable" ? "Open the rest" : "Open the network"}
        </button>
        {topic === "neutral" && (
          <button type="button" onClick={() => onChange({ ...options, neutral: 0 })}>
            {low === 0 ? "0 is no link, the rest are positive" : "All are positive"}
          </button>
        )}
        {topic === "neutral" && Number.isInteger(low) && high === low + 1 && (
          <button
            type="button"
            onClick={() => onChange(withSign(withSign(options, `${low}`, "positive"), `${high}`, "negative"))}
          >
            {low} is positive, {high} is negative
          </button>
        )}
      </div>
    </form>
  );
}
