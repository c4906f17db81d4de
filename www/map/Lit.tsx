// Names the link, path or loop that the map lights.

import { workspace } from "../state/workspace.ts";

export function Lit({ title }: { title: string }) {
  return (
    <div class="picked-out row" role="status">
      <strong>{title.replace(/^Map: /, "")}</strong>
      <button type="button" class="quiet" onClick={() => workspace.change({ lit: undefined })}>
        Show all
      </button>
    </div>
  );
}
