// Names the link, path or loop that the map lights.

import { workspace } from "../state/workspace.ts";

export function Lit({ nodes }: { nodes: string[] }) {
  return (
    <div class="picked-out row" role="status">
      <strong>{nodes.map((name, index) => [index > 0 && " – ", <bdi key={index}>{name}</bdi>])}</strong>
      <button type="button" class="quiet" onClick={() => workspace.change({ lit: undefined })}>
        Show all
      </button>
    </div>
  );
}
