import { Dialog } from "../app/Dialog.tsx";
import { useNetwork } from "../state/hooks.ts";
import type { Opened } from "../state/workspace.ts";
import { htmlReport } from "./report.tsx";
import { fileName, save, saveFromEngine } from "./save.ts";

export function ExportDialog({ opened, onClose }: { opened: Opened; onClose: () => void }) {
  const network = useNetwork();
  const choices = [
    {
      title: "Printable report (HTML)",
      text: "The findings, charts and settings in one file, with the citation.",
      run: () => save(fileName(network.stem, "report", "html"), htmlReport(opened)),
    },
    {
      title: "The report as JSON",
      text: "What the command line writes with no flags. Slower tests, such as that of communities, are left out.",
      run: () => saveFromEngine(network, { kind: "report", sections: [] }, "report", "json"),
    },
    {
      title: "Network for Gephi (GEXF)",
      text: "Each node with its attributes and scores, in the map's positions, colours and sizes.",
      run: () => saveFromEngine(network, { kind: "graph", format: "gexf" }, "scored", "gexf"),
    },
    {
      title: "Network as GraphML",
      text: "The same, for Gephi, networkx and igraph.",
      run: () => saveFromEngine(network, { kind: "graph", format: "graphml" }, "scored", "graphml"),
    },
  ];
  return (
    <Dialog title="Export" onClose={onClose}>
      <ul class="samples">
        {choices.map(({ title, text, run }) => (
          <li key={title}>
            <button
              type="button"
              onClick={() => {
                onClose();
                void run();
              }}
            >
              <strong>{title}</strong>
              <span>{text}</span>
            </button>
          </li>
        ))}
      </ul>
      <p class="muted">
        What is not yet computed is computed first, and the download starts when it is done. Each chart and table also
        has its own SVG, PNG or CSV button.
      </p>
    </Dialog>
  );
}
