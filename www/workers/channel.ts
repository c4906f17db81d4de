// The page's end of one worker: typed calls that return promises.

import type { Calls, Message, Readable } from "./worker.ts";

/** A worker made from a blob is bound by the page's security policy; one loaded from an address is not. */
const source = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));

/** The user, or a newer request, ended the work. */
export class Stopped extends Error {
  override message = "Stopped.";
}

export function messageOf(error: unknown): string {
  return error && typeof error === "object" && "message" in error ? String(error.message) : String(error);
}

export class Channel {
  onProgress: (share: number) => void = () => {};
  onDeath: (error: unknown) => void = () => {};
  #worker = new Worker(source);
  #waiting = new Map<number, { resolve: (value: never) => void; reject: (error: unknown) => void }>();
  #calls = 0;
  #ended: unknown;
  #readsBlobs: Promise<unknown>;

  constructor(module: WebAssembly.Module) {
    this.#worker.onmessage = ({ data }: MessageEvent<Message>) => this.#receive(data);
    this.#worker.onerror = this.#worker.onmessageerror = (event: Event) => {
      event.preventDefault();
      this.#die(new Error("A background worker stopped unexpectedly."));
    };
    this.#readsBlobs = this.call("start", module, new Blob(["probe"])).catch((error) => this.#die(error));
  }

  async readable(file: File): Promise<Readable> {
    if ((await this.#readsBlobs) !== false) return file;
    return [file.name, new Uint8Array(await file.arrayBuffer())];
  }

  get isOpen(): boolean {
    return !this.#ended;
  }

  call<Name extends keyof Calls>(name: Name, ...args: Parameters<Calls[Name]>): Promise<ReturnType<Calls[Name]>> {
    if (this.#ended) return Promise.reject(this.#ended);
    const id = this.#calls++;
    const transfer = name === "install" ? [(args[1] as Uint8Array<ArrayBuffer>).buffer] : [];
    this.#worker.postMessage({ id, name, args }, transfer);
    return new Promise((resolve, reject) => this.#waiting.set(id, { resolve, reject }));
  }

  close(reason: unknown = new Stopped()): void {
    this.#ended ??= reason;
    this.#worker.terminate();
    for (const { reject } of this.#waiting.values()) reject(this.#ended);
    this.#waiting.clear();
  }

  #die(error: unknown): void {
    if (this.#ended) return;
    this.close(error);
    this.onDeath(error);
  }

  #receive(message: Message): void {
    if ("progress" in message) {
      this.onProgress(message.progress);
      return;
    }
    if ("value" in message) this.#waiting.get(message.id)?.resolve(message.value as never);
    else if (message.fatal) this.#die(message.error);
    else this.#waiting.get(message.id)?.reject(message.error);
    this.#waiting.delete(message.id);
  }
}
