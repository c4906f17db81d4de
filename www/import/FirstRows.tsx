// The start of the file, with each column's role over it.

import type { ColumnRole } from "../generated/frenemy.js";
import { columnTitle } from "./choices.ts";
import { rolesOpenTo, roleTitle, withColumnRole } from "./column-roles.ts";
import type { Editing } from "./fields.tsx";

function RolePicker({ at, role, options, preview, onChange }: Editing & { at: number; role: ColumnRole }) {
  const roles = rolesOpenTo(role, preview);
  return (
    <select
      aria-label={`Role of ${columnTitle(preview.columns[at] ?? "")}`}
      value={role}
      disabled={roles.length < 2}
      onChange={({ currentTarget: { selectedIndex } }) =>
        onChange(withColumnRole(options, preview, at, roles[selectedIndex] ?? role))
      }
    >
      {roles.map((open) => (
        <option key={open} value={open}>
          {roleTitle(open, preview)}
        </option>
      ))}
    </select>
  );
}

export function FirstRows(editing: Editing) {
  const { columns, roles, rows, chosen } = editing.preview;
  const isMatrix = chosen.shape === "matrix" || chosen.shape === "observations";
  const width = Math.max(columns.length, ...rows.map(({ cells }) => cells.length));
  const heads = Array.from({ length: width }, (_, at) => {
    const style = isMatrix && columns[at] ? "number" : roles[at] === "unused" ? "unused" : undefined;
    return { at, name: columns[at] ?? "", role: roles[at], style };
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
            {heads.map(({ at, name, role, style }) => (
              <th key={at} scope="col" class={style}>
                {role && <RolePicker at={at} role={role} {...editing} />}
                {name ? (
                  <span title={name}>{isMatrix ? name : columnTitle(name)}</span>
                ) : (
                  <span class="visually-hidden">No name</span>
                )}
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
