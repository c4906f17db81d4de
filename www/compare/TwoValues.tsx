// The choice of two values of a column.

import { useState } from "preact/hooks";

interface Props {
  values: string[];
  chosen?: string[];
  onChosen: (values: string[]) => void;
}

export function TwoValues({ values, chosen, onChosen }: Props) {
  const [pair, setPair] = useState(chosen ?? values.slice(0, 2));
  const choose = (side: number, value: string) => setPair(pair.map((old, own) => (own === side ? value : old)));
  return (
    <div class="controls">
      {["First", "Second"].map((label, side) => (
        <label key={label}>
          <span>{label}</span>
          <select value={pair[side]} onChange={(event) => choose(side, event.currentTarget.value)}>
            {values.map((value) => (
              <option key={value}>{value}</option>
            ))}
          </select>
        </label>
      ))}
      <button type="button" class="primary" disabled={pair[0] === pair[1]} onClick={() => onChosen(pair)}>
        Compare these
      </button>
    </div>
  );
}
