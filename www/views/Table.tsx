// Tables and figures as plain markup, for the page and for the printable report.

import type { Action, Bar, Cell, Figure, Table } from "../generated/frenemy.js";

export function Figures({ figures }: { figures: Figure[] }) {
  return (
    <dl class="figures">
      {figures.map(({ label, value, detail }) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd class="value">{value}</dd>
          <dd class="muted">{detail}</dd>
        </div>
      ))}
    </dl>
  );
}

export function Bars({ bars, onNode }: { bars: Bar[]; onNode?: (name: string) => void }) {
  return (
    <dl class="bars">
      {bars.map(({ label, node, value, parts }) => (
        <div key={label}>
          <dt>{node && onNode ? <NodeButton name={label} onNode={onNode} /> : label}</dt>
          <dd class="track" aria-hidden="true">
            {parts.map(([length, tone]) => (
              <span key={tone} class={tone} style={{ width: `${100 * length}%` }} />
            ))}
          </dd>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

function NodeButton({ name, onNode }: { name: string; onNode: (name: string) => void }) {
  return (
    <button type="button" class="link" title={name} onClick={() => onNode(name)}>
      {name}
    </button>
  );
}

interface CellProps {
  cell: Cell;
  numeric?: boolean;
  onNode?: (name: string) => void;
}

export function TableCell({ cell: { text, node, wraps, sign, heat }, numeric, onNode }: CellProps) {
  const tone = sign ? (sign > 0 ? "positive" : "negative") : "";
  const shade = heat ? `heat-${heat > 0 ? "positive" : "negative"}` : "";
  return (
    <td
      class={[numeric && "number", node && "name", wraps && "prose", tone, shade].filter(Boolean).join(" ")}
      style={heat ? { "--heat": `${Math.abs(heat) * 28}%` } : undefined}
    >
      {node && onNode ? <NodeButton name={text} onNode={onNode} /> : text}
    </td>
  );
}

interface TableProps {
  table: Table;
  rows: number;
  onNode?: (name: string) => void;
  /** Without it, the rows have no buttons. */
  onAction?: (action: Action) => void;
}

const LABELS = { save: "CSV", filter_to: "Filter" };

function Buttons({ actions, of, onAction }: { actions: Action[]; of?: string; onAction: (action: Action) => void }) {
  return (
    <td class="actions">
      {actions.map((action) => {
        const label = "label" in action ? action.label : LABELS[action.kind];
        return (
          <button key={label} type="button" aria-label={`${label}: ${of}`} onClick={() => onAction(action)}>
            {label}
          </button>
        );
      })}
    </td>
  );
}

export function PlainTable({ table, rows, onNode, onAction }: TableProps) {
  const hasButtons = onAction && table.actions.length > 0;
  if (!table.rows.length) return <p class="muted empty">There are none.</p>;
  return (
    <table aria-label={table.title}>
      <thead>
        <tr>
          {table.headings.map(({ title, meaning, numeric }, column) => (
            <th key={column} scope="col" class={numeric ? "number" : undefined}>
              {meaning ? <abbr title={meaning}>{title}</abbr> : title}
            </th>
          ))}
          {hasButtons && <td class="actions" />}
        </tr>
      </thead>
      <tbody>
        {table.rows.slice(0, rows).map((row, index) => (
          <tr key={index}>
            {row.map((cell, column) => (
              <TableCell key={column} cell={cell} numeric={table.headings[column]?.numeric} onNode={onNode} />
            ))}
            {hasButtons && <Buttons actions={table.actions[index] ?? []} of={row[0]?.text} onAction={onAction} />}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
