import type { Preview } from "../generated/frenemy.js";
import { COLUMN_KEYS, columnTitle } from "./choices.ts";

const USES = { source_column: "Source", target_column: "Target", sign_column: "Sign", time_column: "Time" };

export function FirstRows({ preview: { columns, rows, chosen } }: { preview: Preview }) {
  const isMatrix = chosen.shape === "matrix";
  // Graph formats have no choice of ends, and list them first.
  const used = chosen.shape
    ? chosen
    : { source_column: "source", target_column: "target", sign_column: "value", ...chosen };
  const width = Math.max(columns.length, ...rows.map(({ cells }) => cells.length));
  const heads = Array.from({ length: width }, (_, at) => {
    const key = COLUMN_KEYS.find((key) => at < columns.length && used[key] === columns[at]);
    const style = isMatrix ? (columns[at] ? "number" : undefined) : key || !used.source_column ? undefined : "unused";
    return { at, name: columns[at] ?? "", use: key && USES[key], style };
  });
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a wide table has to scroll by keyboard
    <section class="import-rows table-scroll" aria-label="The first rows" tabIndex={0}>
      <table>
        <thead>
          <tr>
            <th scope="col" class="line">
              Line
            </th>
            {heads.map(({ at, name, use, style }) => (
              <th key={at} scope="col" class={style}>
                {!name && <span class="visually-hidden">No name</span>}
                {name.toLowerCase() !== use?.toLowerCase() && <span>{isMatrix ? name : columnTitle(name)}</span>}
                {use && <span class="import-use">{use}</span>}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ line, cells }, row) => (
            <tr key={row}>
              <td class="line">{line}</td>
              {heads.map(({ at, style }) => (
                <td key={at} class={style}>
                  {cells[at]}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}
