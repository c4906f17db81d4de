// One attempt to open the network that an address names.

import { Analysis } from "../workers/analysis.ts";
import { Channel } from "../workers/channel.ts";
import { loadModule } from "../workers/module.ts";
import { type Address, importOptionsOf } from "./address.ts";
import { addressInCase } from "./case.ts";
import { withHandiworkOf } from "./handiwork.ts";
import { type Fetching, resolve, type Source, splitReference } from "./sources.ts";
import { lockConnections } from "./web.ts";

export class Opening {
  label: string;
  progress = 0;
  #controller = new AbortController();
  #desk: Channel | undefined;

  /**
   * `source` is given where the files are already at hand, and is otherwise set once they are. If they are a saved case,
   * `source` and `address` become what it holds.
   */
  constructor(
    public address: Address,
    public source: Source | undefined,
    private readonly onChange: () => void,
  ) {
    this.label = splitReference(address.data)[0] === "url" ? "Downloading" : "Opening";
  }

  get isCancelled(): boolean {
    return this.#controller.signal.aborted;
  }

  cancel(): void {
    this.#controller.abort();
    this.#desk?.close();
  }

  async read(): Promise<{ source: Source; analysis: Analysis }> {
    const { signal } = this.#controller;
    const onProgress = (share: number) => {
      this.progress = share;
      this.onChange();
    };
    const module = await loadModule();
    const desk = () => {
      signal.throwIfAborted();
      this.#desk ??= Object.assign(new Channel(module), { onProgress });
      return this.#desk;
    };
    this.source ??= await this.#find(desk, { signal, onProgress });
    this.label = `Reading ${this.source.title}`;
    onProgress(0);
    const started = performance.now();
    const files = await Promise.all(this.source.files.map((file) => desk().readable(file)));
    const info = await desk().call("open", files, { direction_guess: "asking", ...importOptionsOf(this.address) });
    performance.measure("Reading", { start: started });
    return { source: this.source, analysis: new Analysis(module, desk(), info) };
  }

  async #find(desk: () => Channel, fetching: Fetching): Promise<Source> {
    this.source = await resolve(this.address.data ?? "", desk, fetching);
    const saved = await addressInCase(desk(), this.source.files);
    if (saved) {
      lockConnections();
      this.address = withHandiworkOf(saved, this.address);
      this.source = await resolve(this.address.data ?? "", desk, fetching);
    }
    const { case_title: title = this.source.title, credit } = this.address;
    return this.source.credit ? this.source : { ...this.source, title, credit };
  }
}
