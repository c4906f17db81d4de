// The frame around an open network: its header, its tabs, and the chosen view.

import { useMemo } from "preact/hooks";
import { ExportDialog } from "../export/ExportDialog.tsx";
import { ShareDialog } from "../export/ShareDialog.tsx";
import type { Address } from "../state/address.ts";
import { NetworkContext } from "../state/hooks.ts";
import { type Opened, workspace } from "../state/workspace.ts";
import { Profile } from "../views/Profile.tsx";
import { VIEWS } from "../views/views.tsx";
import { Dialog } from "./Dialog.tsx";
import { Icon, Logo } from "./Icon.tsx";
import { Opener } from "./Opener.tsx";
import { Provenance } from "./Provenance.tsx";

export type DialogName = "open" | "import" | "share" | "export";

interface Props {
  opened: Opened;
  address: Address;
  dialog?: DialogName;
  onDialog: (dialog?: DialogName) => void;
}

export function Results({ opened, address, dialog, onDialog }: Props) {
  const { analysis, query, source } = opened;
  const stem = source.title.replace(/(\.\w{1,7})+$/, "");
  const network = useMemo(() => ({ analysis, query, stem }), [analysis, query, stem]);
  const view = VIEWS.find(({ id }) => id === address.view) ?? VIEWS[0];
  const close = () => onDialog(undefined);
  const show = (id: string) => {
    workspace.change({ view: id === VIEWS[0].id ? undefined : id });
    scrollTo(0, 0);
  };
  return (
    <NetworkContext.Provider value={network}>
      <header class="top">
        <button
          type="button"
          class="brand quiet"
          aria-label="Frenemy: back to the start"
          onClick={() => workspace.open({})}
        >
          <Logo /> <span>Frenemy</span>
        </button>
        <nav aria-label="Views">
          {VIEWS.map(({ id, title }) => (
            <button key={id} type="button" aria-current={id === view.id ? "page" : undefined} onClick={() => show(id)}>
              {title}
            </button>
          ))}
        </nav>
        <div class="row">
          <button type="button" onClick={() => onDialog("open")}>
            <Icon name="upload" /> Open
          </button>
          <button type="button" onClick={() => onDialog("share")}>
            <Icon name="share" /> Share
          </button>
          <button type="button" onClick={() => onDialog("export")}>
            <Icon name="download" /> Export
          </button>
        </div>
      </header>
      <div class={query.choices.node ? "results with-profile" : "results"}>
        <main>
          <Provenance opened={opened} onReview={() => onDialog("import")} />
          <view.Content key={view.id} />
          <footer class="muted">
            Frenemy {VERSION}. The measures follow Kunegis, Lommatzsch and Bauckhage, “The Slashdot Zoo”, WWW 2009.
          </footer>
        </main>
        {query.choices.node && <Profile key={query.choices.node} name={query.choices.node} />}
      </div>
      {dialog === "open" && (
        <Dialog title="Open another network" onClose={close}>
          <Opener onChosen={close} />
        </Dialog>
      )}
      {dialog === "share" && <ShareDialog address={address} onClose={close} />}
      {dialog === "export" && <ExportDialog opened={opened} onClose={close} />}
    </NetworkContext.Provider>
  );
}
