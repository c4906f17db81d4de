import { useEffect, useState } from "preact/hooks";
import { importOptionsOf } from "../state/address.ts";
import { useObserved } from "../state/observable.ts";
import { workspace } from "../state/workspace.ts";
import { Dialog } from "./Dialog.tsx";
import { DropZone } from "./DropZone.tsx";
import type { DialogName } from "./Results.tsx";
import { AskForFile, NoticeBar, PoolStatus, StatusBar } from "./Status.tsx";
import { Welcome } from "./Welcome.tsx";

type NetworkScreens = typeof import("./network-screens.ts");

function useNetworkScreens(isNeeded: boolean): Partial<NetworkScreens> {
  const [screens, setScreens] = useState<NetworkScreens>();
  useEffect(() => {
    const reload = { label: "Reload the page", run: () => location.reload() };
    const fail = () => workspace.tell("Frenemy could not finish loading", "It may just have been updated.", reload);
    import("./network-screens.ts").then(setScreens, fail);
  }, [isNeeded]);
  return screens ?? {};
}

export function App() {
  const { address, opened, loading, undecided, notice, lackingFile } = useObserved(workspace);
  const { Results, ImportPanel, compareQuestion } = useNetworkScreens(!!(opened ?? undecided));
  const [dialog, setDialog] = useState<DialogName>();
  const close = () => setDialog(undefined);
  useEffect(() => {
    document.title = opened ? `${opened.source.title} · Frenemy` : "Frenemy: analyse signed networks";
  }, [opened]);
  const reviewed = dialog === "import" ? opened : undefined;
  const imported = undecided ?? reviewed;
  const question = compareQuestion?.();
  const closeImport = () => {
    close();
    if (undecided) workspace.cancelLoading();
    workspace.dismiss();
  };
  return (
    <>
      {opened && Results ? (
        <Results key={opened.serial} opened={opened} address={address} dialog={dialog} onDialog={setDialog} />
      ) : (
        <Welcome />
      )}
      {question}
      {imported && ImportPanel && !question && (
        <Dialog wide title={`Reading ${imported.source.title}`} onClose={closeImport}>
          <ImportPanel
            options={importOptionsOf(undecided?.address ?? address)}
            preview={undecided ? undecided.error.preview : reviewed?.analysis.info.preview}
            summary={undecided ? undefined : reviewed?.analysis.info.summary}
            error={undecided?.error}
            busy={!!loading}
            onApply={(options) => workspace.reimport(options)}
            onClose={closeImport}
          />
        </Dialog>
      )}
      {notice ? <NoticeBar notice={notice} /> : lackingFile && !loading && !undecided && <AskForFile />}
      {loading ? (
        <StatusBar activity={loading} onCancel={() => workspace.cancelLoading()} />
      ) : (
        opened && <PoolStatus pool={opened.analysis.pool} />
      )}
      <DropZone onOpen={close} />
    </>
  );
}
