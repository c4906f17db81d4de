import { type Figure, readAxis } from "../generated/frenemy.js";
import { type Frame, type Point, toPixel } from "./frame.ts";

export interface Hover {
  name: string;
  at: Point;
  figures: Pick<Figure, "label" | "value">[];
}

/** The values under the pointer, in a chart that holds its own points. Over bars, all that share the place. */
export function hoverAt(frame: Frame, [left, top]: Point): Hover | undefined {
  const { x, y, series } = frame.chart;
  const isBars = typeof x.scale === "object";
  let nearest: { gap: number; name: string; at: Point } | undefined;
  for (const { name, points } of series) {
    for (const at of points.filter(([across]) => !isBars || Number.isInteger(across))) {
      const pixel = toPixel(frame, at);
      const gap = Math.hypot(pixel[0] - left, isBars ? 0 : pixel[1] - top);
      if (gap < (nearest?.gap ?? 60)) nearest = { gap, name, at };
    }
  }
  if (!nearest) return undefined;
  const { name, at } = nearest;
  if (!isBars)
    return {
      name,
      at,
      figures: [
        { label: x.title, value: readAxis(x, at[0]) },
        { label: y.title, value: readAxis(y, at[1]) },
      ],
    };
  const figures = series.flatMap(({ name, points }) =>
    points.filter(([across]) => across === at[0]).map(([, up]) => ({ label: name || y.title, value: readAxis(y, up) })),
  );
  return { name: `${x.title}: ${readAxis(x, at[0])}`, at, figures };
}

export function Tooltip({ frame, hover }: { frame: Frame; hover: Hover }) {
  const [left, top] = toPixel(frame, hover.at);
  const side = `${left > frame.surface.width / 2 ? "to-left" : ""} ${top > frame.surface.height / 2 ? "to-top" : ""}`;
  return (
    <div class="hover" style={{ left: `${left}px`, top: `${top}px` }}>
      <div class={`tooltip ${side}`}>
        <strong>{hover.name}</strong>
        {hover.figures.map(({ label, value }) => (
          <p key={label}>
            <span>{label}</span> {value}
          </p>
        ))}
      </div>
    </div>
  );
}
