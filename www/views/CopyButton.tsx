// Buttons that put words on the clipboard.

import { useState } from "preact/hooks";
import { withoutEmbeddings } from "../app/directions.ts";
import { Icon } from "../app/Icon.tsx";
import { useNetwork } from "../state/hooks.ts";
import { workspace } from "../state/workspace.ts";

const CONFIRMED_FOR_MS = 2000;

interface Props {
  label: string;
  text: () => string | Promise<string>;
  isLink?: boolean;
}

export function CopyButton({ label, text, isLink }: Props) {
  const [isCopied, setCopied] = useState(false);
  const write = async (words: string) => {
    try {
      await navigator.clipboard.writeText(withoutEmbeddings(words));
      setCopied(true);
      setTimeout(() => setCopied(false), CONFIRMED_FOR_MS);
    } catch {
      workspace.tell("This browser does not let the page copy. Select the text here", words);
    }
  };
  const copy = () => Promise.resolve(text()).then(write, (error) => workspace.tell("Nothing was copied", error));
  return (
    <button type="button" class={isLink ? "link" : "copy"} onClick={copy}>
      {!isLink && <Icon name="copy" />} <span aria-live="polite">{isCopied ? "Copied" : label}</span>
    </button>
  );
}

export function CopyMethod({ sections, isLink }: { sections: string[]; isLink?: boolean }) {
  const { analysis, query } = useNetwork();
  const text = () => analysis.ask<"method">({ kind: "method", sections }, query);
  return <CopyButton label="Copy the method" text={text} isLink={isLink} />;
}
