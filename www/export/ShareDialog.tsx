import { useEffect, useState } from "preact/hooks";
import { Dialog } from "../app/Dialog.tsx";
import { type Address, formatAddress, withChange } from "../state/address.ts";
import { LONGEST_LINK, pack } from "../state/inline.ts";
import { heldFiles } from "../state/sources.ts";
import { messageOf } from "../workers/channel.ts";
import { SaveButton } from "./SaveButton.tsx";

interface Shared {
  /** Absent if the data is too large for a link. */
  link?: string;
  holdsData: boolean;
}

/** Puts local files into the link itself, since nobody else has them. */
async function share(address: Address): Promise<Shared> {
  let shared = address;
  for (const key of ["data", "with"]) {
    const reference = address[key];
    if (!reference?.startsWith("local:")) continue;
    const packed = await pack(await heldFiles(reference));
    if (!packed) return { holdsData: true };
    shared = withChange(shared, { [key]: `inline:${packed}` });
  }
  const link = location.href.replace(/#.*/, "") + formatAddress(shared);
  const holdsData = [shared.data, shared.with].some((reference) => reference?.startsWith("inline:"));
  return { link: link.length <= LONGEST_LINK ? link : undefined, holdsData };
}

function LinkField({ link }: { link: string }) {
  const [outcome, setOutcome] = useState("");
  const copy = async () => {
    try {
      await navigator.clipboard.writeText(link);
      setOutcome("Copied.");
    } catch {
      setOutcome("This browser does not let the page copy. Select the link, and copy it yourself.");
    }
  };
  return (
    <>
      <div class="inline-form">
        <label>
          <span>Link to these results</span>
          <input readOnly value={link} onFocus={(event) => event.currentTarget.select()} />
        </label>
        <button type="button" class="primary" onClick={copy}>
          Copy
        </button>
      </div>
      <p class="muted" role="status">
        {outcome || "It opens this view, with the same settings, marks and notes."}
      </p>
      {(location.protocol === "file:" || ["localhost", "127.0.0.1"].includes(location.hostname)) && (
        <p class="note">
          This copy of Frenemy is on your computer. Others must put the part from # on after the address of theirs.
        </p>
      )}
    </>
  );
}

export function ShareDialog({ address, onClose }: { address: Address; onClose: () => void }) {
  const [shared, setShared] = useState<Shared>();
  const [agreed, setAgreed] = useState(false);
  const [failure, setFailure] = useState<string>();
  useEffect(() => void share(address).then(setShared, (error) => setFailure(messageOf(error))), [address]);
  return (
    <Dialog title="Share" onClose={onClose}>
      {failure && (
        <p class="note warning" role="alert">
          The file could not be read again to put it in a link; it may have been moved or changed. {failure}
        </p>
      )}
      {shared && !shared.link && (
        <>
          <p class="note">
            Your data is too large to fit in a link. Save it as one file, with this view and your marks and notes, for
            the other person to drop on this page.
          </p>
          <SaveButton primary label="Save the case" />
          <p class="muted">
            You can also put the data at a web address, read it from there with Open, and share that view; or export the
            printable report.
          </p>
        </>
      )}
      {shared?.link && shared.holdsData && (
        <p class="note warning">
          This link contains your data. Anyone who has the link can read the whole of each file that you added, and so
          can any service through which you send it.
        </p>
      )}
      {shared?.link &&
        (shared.holdsData && !agreed ? (
          <button type="button" class="primary" onClick={() => setAgreed(true)}>
            Make a link that contains the data
          </button>
        ) : (
          <LinkField link={shared.link} />
        ))}
    </Dialog>
  );
}
