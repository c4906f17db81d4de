// Classes of triad as small pictures, for the page and for the printable report.

import type { Triad } from "../generated/frenemy.js";

type Point = [number, number];

const [U, V, W]: [Point, Point, Point] = [
  [50, 12],
  [12, 78],
  [88, 78],
];
/** In the order of a triad's links. */
const ENDS: [Point, Point][] = [
  [U, V],
  [V, U],
  [U, W],
  [W, U],
  [V, W],
  [W, V],
];

function Link({ ends: [from, to], sign, directed }: { ends: [Point, Point]; sign: number; directed: boolean }) {
  const degrees = (Math.atan2(to[1] - from[1], to[0] - from[0]) * 180) / Math.PI;
  return (
    <g
      class={sign > 0 ? "positive" : "negative"}
      transform={`translate(${from}) rotate(${degrees}) translate(0 ${directed ? -4 : 0})`}
    >
      <path d={directed ? "M11 0H58" : "M9 0H67"} />
      {directed && <polygon points="66,0 57,3.5 57,-3.5" />}
    </g>
  );
}

export function Triads({ triads, directed }: { triads: Triad[]; directed: boolean }) {
  return (
    <ul class="triads">
      {triads.map(({ name, links, verdict, counts }) => (
        <li key={name}>
          <svg viewBox="0 0 100 90" role="img" aria-label={`Triad ${name}`}>
            {ENDS.map((ends, index) => {
              const sign = directed || index % 2 === 0 ? links[index] : 0;
              return sign ? <Link key={index} ends={ends} sign={sign} directed={directed} /> : null;
            })}
            {[U, V, W].map(([x, y]) => (
              <circle key={x} cx={x} cy={y} r="5" />
            ))}
          </svg>
          <strong>{verdict}</strong>
          <span>{counts}</span>
          <span class="muted">{name}</span>
        </li>
      ))}
    </ul>
  );
}
