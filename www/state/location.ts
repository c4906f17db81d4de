// Writes the address to the browser's history. Safari throws after 100 writes in 10 seconds, or in 30 in older versions.

import { type Address, formatAddress } from "./address.ts";

export type History = "push" | "replace";

const WINDOW_MS = 30_000;
/** This many writes in a window go through at once. Further replacements wait, and only the last is made. */
const AT_ONCE = 30;
const WAIT_MS = 500;

let writes: number[] = [];
let pending: { address: Address; history: History } | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;

const wait = () => {
  timer ??= setTimeout(flush, WAIT_MS);
};

function flush(): void {
  clearTimeout(timer);
  timer = undefined;
  if (!pending) return;
  const fragment = formatAddress(pending.address);
  try {
    if (fragment !== location.hash) {
      history[`${pending.history}State`](null, "", fragment || location.pathname + location.search);
      writes.push(performance.now());
    }
    pending = undefined;
  } catch {
    wait();
  }
}

export function writeLocation(address: Address, history: History): void {
  // Back should lead to what was last on screen.
  if (history === "push") flush();
  pending = { address, history: pending?.history === "push" ? "push" : history };
  writes = writes.filter((time) => time > performance.now() - WINDOW_MS);
  if (history === "push" || writes.length < AT_ONCE) flush();
  else wait();
}

/** The user has gone to another entry of the history, which a waiting write must not replace. */
export function dropPendingWrite(): void {
  pending = undefined;
}

/** Loads the page afresh at `address`. The fresh page can return to `wayBack` if that does not open. */
export function reloadAt(address: Address, how: History, wayBack: Address | undefined): void {
  flush();
  history[`${how}State`]({ wayBack }, "", formatAddress(address));
  location.reload();
}

export function takeWayBack(): Address | undefined {
  const wayBack = history.state?.wayBack;
  if (wayBack) history.replaceState(null, "");
  return wayBack;
}
