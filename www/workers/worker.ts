// A worker: it forwards each call to the module, and each result to the page.

import type { Attachment, ImportOptions, Query, Request, Sample } from "../generated/frenemy.js";
import { Desk, initSync, Runner, sampleFiles, unpackCase } from "../generated/frenemy.js";

export type Calls = typeof calls;
export type Outcome = ({ value: unknown } | { error: unknown; fatal: boolean }) & { id: number };
export type Message = Outcome | { progress: number };

/** A file as a worker can read it. */
export type Readable = File | [name: string, bytes: Uint8Array];
/** A blob passes from worker to worker without being copied on the page's thread. */
export type JobInput = Blob | Uint8Array;

let memory: WebAssembly.Memory;
let desk: Desk;
let runner: Runner;
let lastProgress = 0;
let readsBlobs = true;

function progress(share: number): void {
  if (performance.now() - lastProgress < 100) return;
  lastProgress = performance.now();
  postMessage({ progress: share } satisfies Message);
}

const calls = {
  /** Says whether this worker can read the probe. In WebKit it cannot, where the page was opened from disk. */
  start(module: WebAssembly.Module, probe: Blob) {
    ({ memory } = initSync({ module }));
    try {
      bytesOf(probe);
    } catch {
      readsBlobs = false;
    }
    return readsBlobs;
  },
  sample: (sample: Sample) => sampleFiles(sample),
  /** The manifest, and the blocks of the file at each path. Nothing if the file is no case. */
  unpackCase(file: Readable) {
    const members = new Map<string, BlobPart[]>();
    const take = (path: string, block: Uint8Array<ArrayBuffer>) => {
      if (!members.has(path)) members.set(path, []);
      members.get(path)?.push(readsBlobs ? new Blob([block]) : block);
    };
    const manifest = unpackCase(file, take);
    return manifest === undefined ? undefined : { manifest, members };
  },
  open(files: Readable[], options: ImportOptions) {
    desk = new Desk(files, options, progress);
    return desk.info();
  },
  input: (name: string): JobInput =>
    readsBlobs ? consume(desk.input(name), (bytes) => new Blob([bytes])) : desk.input(name),
  isDescribedBy: (file: Readable) => desk.isDescribedBy(file),
  attach: (kind: Attachment, file: Readable | undefined) => desk.attach(kind, file),
  answer: (request: Request, query: Query) => desk.answer(request, query),
  install: (job: Uint8Array, output: Uint8Array) => desk.install(job, output),
  load(input: JobInput) {
    runner?.free();
    runner = consume(input instanceof Blob ? bytesOf(input) : input, (bytes) => new Runner(bytes));
  },
  run: (job: Uint8Array) => ({ output: runner.run(job, progress), bytesHeld: memory.buffer.byteLength }),
};

declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

const bytesOf = (blob: Blob) => new Uint8Array(new FileReaderSync().readAsArrayBuffer(blob));

/** Frees the bytes afterwards, where the browser can. An idle worker would not collect its garbage for a long time. */
function consume<Bytes extends Uint8Array, T>(bytes: Bytes, use: (bytes: Bytes) => T): T {
  const result = use(bytes);
  (bytes.buffer as { transfer?: (length: number) => void }).transfer?.(0);
  return result;
}

/** The large buffers of a result, which move and are not copied. */
function buffersOf(value: unknown, depth = 4): ArrayBufferLike[] {
  if (value instanceof Uint8Array) return [value.buffer];
  if (!depth || !value || typeof value !== "object" || Array.isArray(value)) return [];
  return Object.values(value).flatMap((part) => buffersOf(part, depth - 1));
}

self.onmessage = ({ data: { id, name, args } }: MessageEvent<{ id: number; name: keyof Calls; args: never[] }>) => {
  const send = (outcome: { value: unknown } | { error: unknown; fatal: boolean }, transfer: Transferable[] = []) =>
    postMessage({ ...outcome, id } satisfies Message, { transfer });
  try {
    const value = (calls[name] as (...args: never[]) => unknown)(...args);
    send({ value }, buffersOf(value) as Transferable[]);
  } catch (error) {
    if (error instanceof WebAssembly.RuntimeError || error instanceof RangeError) {
      const advice =
        "Close other tabs and try again, or use the command line, which can use all of this computer's memory.";
      send({ error: { message: `The analysis ran out of memory. ${advice}` }, fatal: true });
    } else if (error instanceof Error && error.message.startsWith("panic:")) {
      console.error(error);
      send({ error: { message: "The analysis stopped because of a fault in Frenemy." }, fatal: true });
    } else {
      send({ error: error instanceof Error ? { message: error.message } : error, fatal: false });
    }
  }
};
