// Every way to open a network. The first screen shows it, and so does the Open dialog.

import { useState } from "preact/hooks";
import type { Address } from "../state/address.ts";

import { workspace } from "../state/workspace.ts";
import { FileButton } from "./FileButton.tsx";
import { Icon } from "./Icon.tsx";
import { KeptFiles } from "./KeptFiles.tsx";
import { Samples } from "./Samples.tsx";

export function Opener({ onChosen = () => {} }: { onChosen?: () => void }) {
  const [typed, setTyped] = useState("");
  const open = (address: Address) => {
    onChosen();
    workspace.open(address);
  };
  const openFiles = (files: File[]) => {
    onChosen();
    void workspace.takeDropped(files);
  };
  return (
    <div class="opener">
      <div class="drop-target">
        <p class="drop-title">Drop a file anywhere, or paste a table</p>
        <FileButton primary multiple onFiles={openFiles}>
          Choose a file
        </FileButton>
        <p class="muted">
          One link a row (source, target, sign), or a table of observations. CSV, Excel, matrices, GraphML, GEXF, GML,
          Pajek, UCINET and JSON all open, also when compressed. Add a table of the nodes to bring in their attributes.
        </p>
        <p class="promise">
          <Icon name="lock" /> Your file never leaves this computer.
        </p>
      </div>

      <h2>Or try a sample</h2>
      <Samples onChosen={(data) => open({ data })} />

      <form
        class="inline-form"
        onSubmit={(event) => {
          event.preventDefault();
          open({ data: `url:${typed.trim()}` });
        }}
      >
        <label>
          <span>Or read a file from a web address</span>
          <input
            type="url"
            required
            placeholder="https://…"
            value={typed}
            onInput={(event) => setTyped(event.currentTarget.value)}
          />
        </label>
        <button type="submit">Read</button>
      </form>
      <p class="muted">
        Stanford's SNAP collection publishes the{" "}
        <a href="https://snap.stanford.edu/data/soc-sign-Slashdot081106.html">Slashdot</a>,{" "}
        <a href="https://snap.stanford.edu/data/soc-sign-epinions.html">Epinions</a> and{" "}
        <a href="https://snap.stanford.edu/data/soc-sign-bitcoin-otc.html">Bitcoin OTC</a> networks. Download one, and
        drop it here as it is.
      </p>

      <KeptFiles onOpen={open} />
    </div>
  );
}
