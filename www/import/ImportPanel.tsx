import type { ImportError, ImportOptions, ImportSummary, Preview } from "../generated/frenemy.js";

interface Props {
  /** The choices that the user has made so far. */
  options: ImportOptions;
  preview?: Preview;
  /** Given when the network is open. */
  summary?: ImportSummary;
  /** Given when it is not, with the question to answer if there is one. */
  error?: ImportError;
  /** Whether the files are being read again. */
  busy: boolean;
  /** Reads the same files again with these choices. */
  onApply: (options: ImportOptions) => void;
  onClose: () => void;
}

export function ImportPanel({ summary, error }: Props) {
  return <p>{error ? `${error.message} ${error.question?.text ?? ""}` : `${summary?.rows_read} rows were read.`}</p>;
}
