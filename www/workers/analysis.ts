// One open network: a desk that answers at once, and a pool that runs the jobs that its answers lack.

import type { Attachment, Content, NetworkInfo, Query, Request } from "../generated/frenemy.js";
import { capacityFor } from "./capacity.ts";
import { type Channel, Stopped } from "./channel.ts";
import { Pool } from "./pool.ts";
import type { JobInput } from "./worker.ts";

type Values = { [Each in Content as Each["kind"]]: Each["value"] };
export type ValueOf<Kind extends Request["kind"]> = Values[Kind];
export type Asking<Kind extends Request["kind"]> = Request & { kind: Kind };

export class Analysis {
  readonly pool: Pool;
  /** The latest inputs of jobs, by name: usually one selection's graph, and its whole dataset. */
  #inputs = new Map<string, Promise<JobInput>>();
  #attached = new Map<Attachment, File | undefined>();

  constructor(
    module: WebAssembly.Module,
    readonly desk: Channel,
    readonly info: NetworkInfo,
  ) {
    const input = (name: string) => {
      const bytes = this.#inputs.get(name) ?? desk.call("input", name);
      this.#inputs = new Map([...this.#inputs.set(name, bytes)].slice(-2));
      return bytes;
    };
    const install = (job: Uint8Array, output: Uint8Array) => desk.call("install", job, output);
    // A worker holds a cell of observations in about half the memory of a link.
    const { rows = 0, variables = 0 } = info.summary.observations ?? {};
    this.pool = new Pool(capacityFor(info.nodes, info.links + (rows * variables) / 2), module, input, install);
  }

  /** Reports the answer each time it grows, and resolves with the whole of it. `signal` ends the wait. */
  async ask<Kind extends Request["kind"]>(
    request: Asking<Kind>,
    query: Query,
    signal: AbortSignal = new AbortController().signal,
    onPartial: (value: ValueOf<Kind>) => void = () => {},
  ): Promise<ValueOf<Kind>> {
    const aborted = new Promise<void>((resolve) => signal.addEventListener("abort", () => resolve()));
    try {
      for (;;) {
        const { content, needs } = await this.desk.call("answer", request, query);
        if (signal.aborted) throw new Stopped();
        if (content && !needs.length) return content.value as ValueOf<Kind>;
        const jobs = this.pool.want(signal, needs);
        if (content) onPartial(content.value as ValueOf<Kind>);
        await Promise.race([aborted, ...jobs]);
        if (signal.aborted) throw new Stopped();
      }
    } finally {
      this.pool.release(signal);
    }
  }

  async attach(kind: Attachment, file: File | undefined): Promise<void> {
    if (this.#attached.get(kind) === file) return;
    await this.desk.call("attach", kind, file && (await this.desk.readable(file)));
    this.#attached.set(kind, file);
  }

  close(): void {
    this.pool.stopAll();
    this.pool.setPaused(true);
    this.desk.close();
  }
}
