// What can be done before there is a file: a rehearsal on the first screen, and workers started while one is chosen.

import { Channel } from "./channel.ts";

/** The memory that a desk and two runners make ready. A network of half a million links uses about this much. */
const MEGABYTES = [48, 112, 112];
/** Someone who has a file at hand this soon would only be slowed by a rehearsal. */
const REHEARSAL_DELAY_MS = 1000;
const PATIENCE_MS = 60_000;

let rehearsal: Channel | undefined;
let rehearsalStart: ReturnType<typeof setTimeout> | undefined;
let waiting: Channel[] = [];
let dismissal: ReturnType<typeof setTimeout> | undefined;

export function startRehearsal(module: WebAssembly.Module): void {
  rehearsalStart = setTimeout(() => {
    rehearsal = new Channel(module);
    rehearsal.call("rehearse").catch(() => {});
  }, REHEARSAL_DELAY_MS);
}

/** A worker keeps the security policy of the moment that it starts, so the page has to lock its connections first. */
export function standBy(module: WebAssembly.Module): void {
  for (const megabytes of MEGABYTES.slice(waiting.length)) {
    const worker = new Channel(module);
    worker.call("touch", megabytes).catch(() => {});
    waiting.push(worker);
  }
  clearTimeout(dismissal);
  dismissal = setTimeout(() => {
    for (const worker of waiting.splice(0)) worker.close();
  }, PATIENCE_MS);
}

/** Real work ends the rehearsal. */
export function newWorker(module: WebAssembly.Module): Channel {
  clearTimeout(rehearsalStart);
  rehearsal?.close();
  waiting = waiting.filter((worker) => worker.isOpen);
  return waiting.shift() ?? new Channel(module);
}
