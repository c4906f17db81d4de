// What is being worked on, and what went wrong.

import { type Answer, useNetwork } from "../state/hooks.ts";
import { useObserved } from "../state/observable.ts";
import { type Notice, workspace } from "../state/workspace.ts";
import type { Activity, Pool } from "../workers/pool.ts";
import { FileButton } from "./FileButton.tsx";
import { CloseButton } from "./Icon.tsx";

function ProgressLine({ label, progress }: Activity) {
  return (
    <span class="progress">
      <span>{label}…</span>
      <progress aria-label={label} value={progress} />
    </span>
  );
}

export function StatusBar({ activity, onCancel }: { activity: Activity; onCancel: () => void }) {
  return (
    <div class="status" role="status">
      <ProgressLine {...activity} />
      <button type="button" onClick={onCancel}>
        Cancel
      </button>
    </div>
  );
}

export function PoolStatus({ pool }: { pool: Pool }) {
  const activity = useObserved(pool).activity();
  return activity ? <StatusBar activity={activity} onCancel={() => pool.stopAll()} /> : null;
}

export function NoticeBar({ notice: { title, text, action } }: { notice: Notice }) {
  return (
    <div class="notice" role="alert">
      <div>
        <strong>{title}</strong>
        <p>{text}</p>
        {action && (
          <button type="button" onClick={action.run}>
            {action.label}
          </button>
        )}
      </div>
      <CloseButton label="Dismiss" onClick={() => workspace.dismiss()} />
    </div>
  );
}

export function AskForFile() {
  return (
    <div class="notice" role="alert">
      <div>
        <strong>This address needs its file</strong>
        <p>
          The file is not kept in this browser. Choose it or drop it here, and it opens with this view and its marks.
        </p>
        <FileButton primary multiple onFiles={(files) => workspace.takeDropped(files)}>
          Choose the file
        </FileButton>
      </div>
      <CloseButton label="Dismiss" onClick={() => workspace.giveUpOnFile()} />
    </div>
  );
}

export function Waiting({ owner }: { owner?: AbortSignal }) {
  const pool = useObserved(useNetwork().analysis.pool);
  const activity = owner && pool.activity(owner);
  return activity ? <ProgressLine {...activity} /> : null;
}

export function Failure({ answer: { error, retry } }: { answer: Answer<unknown> }) {
  const { desk } = useNetwork().analysis;
  if (!error) return null;
  return (
    <p class="note warning" role="alert">
      {error}{" "}
      <button type="button" class="link" onClick={() => (desk.isOpen ? retry() : workspace.reopen())}>
        Try again
      </button>
    </p>
  );
}
