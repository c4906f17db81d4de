// The samples, each with a picture of its network and the question that it answers.

import { useEffect, useState } from "preact/hooks";
import { SAMPLES } from "../state/sources.ts";

export function Samples({ onChosen }: { onChosen: (data: string) => void }) {
  const [pictures, setPictures] = useState<Record<string, string>>({});
  // The first screen does not wait for them, and works without them.
  useEffect(
    () =>
      void import("../pictures/index.ts").then(
        ({ PICTURES }) => setPictures(PICTURES),
        () => {},
      ),
    [],
  );
  return (
    <ul class="samples">
      {SAMPLES.map(({ id, title, question, description, credit }) => (
        <li key={id}>
          <button type="button" onClick={() => onChosen(`sample:${id}`)}>
            <span class="picture">{pictures[id] && <img src={pictures[id]} alt="" />}</span>
            <strong>{title}</strong>
            <span>{question}</span>
            <small>
              {description} {credit}.
            </small>
          </button>
        </li>
      ))}
      {HOSTED_SAMPLES.map(({ id, title, description, credit }) => (
        <li key={id}>
          <button type="button" onClick={() => onChosen(`hosted:${id}`)}>
            <strong>{title}</strong>
            <span>{description}</span>
            <small>{credit}</small>
          </button>
        </li>
      ))}
    </ul>
  );
}
