// The frame around an open network: its header, its tabs, its filters, and the chosen view.

import { useMemo } from "preact/hooks";
import { ExportDialog } from "../export/ExportDialog.tsx";
import { SaveButton } from "../export/SaveButton.tsx";
import { ShareDialog } from "../export/ShareDialog.tsx";
import { FilterBar } from "../filters/FilterBar.tsx";
import type { ViewOutline } from "../generated/frenemy.js";
import type { Address } from "../state/address.ts";
import { showView } from "../state/changes.ts";
import { NetworkContext, useAnswer } from "../state/hooks.ts";
import { type Opened, workspace } from "../state/workspace.ts";
import { Profile } from "../views/Profile.tsx";
import { isOffered, View } from "../views/View.tsx";
import { Dialog } from "./Dialog.tsx";
import { Icon, Logo } from "./Icon.tsx";
import { ManualLink } from "./Manual.tsx";
import { Opener } from "./Opener.tsx";
import { Provenance } from "./Provenance.tsx";
import { ReplaceData } from "./ReplaceData.tsx";
import { Failure } from "./Status.tsx";

export type DialogName = "open" | "import" | "share" | "export";

interface Props {
  opened: Opened;
  address: Address;
  dialog?: DialogName;
  onDialog: (dialog?: DialogName) => void;
}

function Header({ views, current, onDialog }: { views: ViewOutline[]; current?: string } & Pick<Props, "onDialog">) {
  return (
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
        {views.map(({ key, title }) => (
          <button
            key={key}
            type="button"
            aria-current={key === current ? "page" : undefined}
            onClick={() => showView(key)}
          >
            {title}
          </button>
        ))}
      </nav>
      <div class="row">
        <button type="button" onClick={() => onDialog("open")}>
          <Icon name="upload" /> Open
        </button>
        <SaveButton />
        <button type="button" onClick={() => onDialog("share")}>
          <Icon name="share" /> Share
        </button>
        <button type="button" onClick={() => onDialog("export")}>
          <Icon name="download" /> Export
        </button>
      </div>
    </header>
  );
}

function Frame({ opened, address, onDialog }: Props) {
  const answer = useAnswer<"outline">({ kind: "outline" });
  const outline = answer.value;
  const views = outline?.views.filter((view) => isOffered(view) || view.key === address.view) ?? [];
  const view = views.find(({ key }) => key === address.view) ?? views[0];
  const node = outline && !outline.obstacle && opened.query.subject.node;
  return (
    <>
      <Header views={views} current={view?.key} onDialog={onDialog} />
      <div class={`results view-${view?.key} ${node ? "with-profile" : ""}`}>
        <main aria-busy={!outline && !answer.error}>
          <div class="heading">
            <Provenance opened={opened} onReview={() => onDialog("import")} />
            {outline && <FilterBar outline={outline} />}
          </div>
          {!outline && <Failure answer={answer} />}
          {outline?.obstacle && (
            <section class="card obstacle" role="status">
              <p class="finding">{outline.obstacle}</p>
              <p class="muted">Loosen a filter, or clear them all.</p>
            </section>
          )}
          {outline && view && !outline.obstacle && <View key={view.key} {...{ outline, view, address }} />}
          <footer class="muted">
            Frenemy {VERSION}. The measures follow Kunegis, Lommatzsch and Bauckhage, “The Slashdot Zoo”, WWW 2009.{" "}
            <ManualLink place="index">Manual</ManualLink>
          </footer>
        </main>
        {node && <Profile key={node} name={node} sections={outline.profile.filter(({ offered }) => offered)} />}
      </div>
    </>
  );
}

export function Results(props: Props) {
  const { opened, address, dialog, onDialog } = props;
  const { analysis, query, source } = opened;
  const stem = source.title.replace(/(\.\w{1,7})+$/, "");
  const network = useMemo(() => ({ analysis, query, stem }), [analysis, query, stem]);
  const close = () => onDialog(undefined);
  return (
    <NetworkContext.Provider value={network}>
      <Frame {...props} />
      {dialog === "open" && (
        <Dialog title="Open another network" onClose={close}>
          <ReplaceData onChosen={close} />
          <Opener onChosen={close} />
        </Dialog>
      )}
      {dialog === "share" && <ShareDialog address={address} onClose={close} />}
      {dialog === "export" && <ExportDialog opened={opened} onClose={close} />}
    </NetworkContext.Provider>
  );
}
