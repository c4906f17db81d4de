// What has to be asked before two networks can be compared. It stands in for the import's own panel.

import { useState } from "preact/hooks";
import { Dialog } from "../app/Dialog.tsx";
import type { ImportOptions, Preview } from "../generated/frenemy.js";
import { type Address, importOptionsOf } from "../state/address.ts";
import { type Source, splitReference } from "../state/sources.ts";
import { workspace } from "../state/workspace.ts";
import { compareBy, compareFiles } from "./actions.ts";
import { TwoValues } from "./TwoValues.tsx";

interface Read {
  address: Address;
  source: Source;
  preview: Preview;
  options: ImportOptions;
}

/** The two files of links that someone has dropped together, unless they have already said what each file is. */
function undecidedFiles({ address, source, preview, options }: Read): [File, File] | undefined {
  if (splitReference(address.data)[0] !== "local" || options.roles || options.direction_guess) return undefined;
  const holdingLinks = preview.files.filter(({ role }) => ["links", "positive", "negative"].includes(role));
  const [first, second] = source.files.filter((file) =>
    holdingLinks.some(({ name, role }) => name === file.name && role === "links"),
  );
  return holdingLinks.length === 2 && first && second ? [first, second] : undefined;
}

function JoinOrCompare({ read, files }: { read: Read; files: [File, File] }) {
  const [[first, second], setOrder] = useState(files);
  const roles = read.preview.files.map(({ name, role }) => ({ file: name, role }));
  const join = () => workspace.reimport({ ...read.options, roles });
  const others = read.source.files.filter((file) => file !== second);
  return (
    <Dialog title="Join these files, or compare them?" onClose={join}>
      <div class="compare-way">
        <button type="button" class="primary" onClick={() => compareFiles(others, second, read.address)}>
          Compare them
        </button>
        <p class="muted">
          Opens {first.name}, and shows what is different in {second.name}.{" "}
          <button type="button" class="link" onClick={() => setOrder([second, first])}>
            Swap
          </button>
        </p>
      </div>
      <div class="compare-way">
        <button type="button" onClick={join}>
          Join them
        </button>
        <p class="muted">Makes one network of the links in both.</p>
      </div>
    </Dialog>
  );
}

function WhichValues({ read: { address, preview }, column }: { read: Read; column: string }) {
  const cancel = () => {
    workspace.cancelLoading();
    workspace.dismiss();
  };
  return (
    <Dialog title={`Which two values of ${column}?`} onClose={cancel}>
      <TwoValues values={preview.compared_values} onChosen={(values) => compareBy(address, column, values)} />
    </Dialog>
  );
}

export function compareQuestion() {
  const { undecided, opened, loading } = workspace;
  const [address, source] = [undecided?.address ?? workspace.address, (undecided ?? opened)?.source];
  const preview = undecided ? undecided.error.preview : opened?.analysis.info.preview;
  if (!source || !preview || undecided?.error.question?.topic === "roles") return undefined;

  const read = { address, source, preview, options: importOptionsOf(address) };
  const column = read.options.compare_by;
  if (column && undecided && !undecided.error.question && preview.compared_values.length > 2) {
    return <WhichValues read={read} column={column} />;
  }
  const files = undecidedFiles(read);
  if (!files) return undefined;
  return loading ? <div hidden /> : <JoinOrCompare read={read} files={files} />;
}
