// What is open, and how it changes. The address is the state; a network that fails to open changes nothing.

import type { Attachment, ImportError, ImportOptions, Query } from "../generated/frenemy.js";
import { Analysis } from "../workers/analysis.ts";
import { Channel, messageOf } from "../workers/channel.ts";
import { loadModule } from "../workers/module.ts";
import { type Address, type Change, formatAddress, parseAddress, queryOf, withChange } from "./address.ts";
import { type Attached, attachAll, referenceTo } from "./attachments.ts";
import { Observable } from "./observable.ts";
import { resolve, type Source, splitReference } from "./sources.ts";
import { forgetAll, hold, keep } from "./storage.ts";
import { isLocked, lockConnections, parseWebAddress } from "./web.ts";

export interface Opened {
  /** Distinct for each opening, so that nothing of one network is shown for the next. */
  serial: number;
  source: Source;
  analysis: Analysis;
  query: Query;
  attached: Attached;
  /** For a local file, whether it will survive a reload. */
  isKept?: boolean;
  areListsKept?: boolean;
}

/** An import that needs the user's decision, or a correction. */
export interface Undecided {
  address: Address;
  source: Source;
  error: ImportError;
}

export interface Notice {
  title: string;
  text: string;
  action?: { label: string; run: () => void };
}

type History = "push" | "replace";

export function importOptionsOf(address: Address): ImportOptions {
  try {
    return JSON.parse(address.import ?? "{}");
  } catch {
    throw new Error("The import choices in this link are damaged.");
  }
}

class Workspace extends Observable {
  address: Address = {};
  opened: Opened | undefined;
  loading: { label: string; progress: number; controller: AbortController } | undefined;
  undecided: Undecided | undefined;
  notice: Notice | undefined;
  #openings = 0;
  #attaching = Promise.resolve();

  start(): void {
    loadModule().catch((error) => this.tell("Frenemy did not start", error));
    addEventListener("popstate", () => this.#followLocation());
    this.#followLocation();
  }

  tell(title: string, error: unknown, action?: Notice["action"]): void {
    this.notice = { title, text: messageOf(error), action };
    this.notify();
  }

  dismiss(): void {
    this.notice = this.undecided = undefined;
    this.notify();
  }

  /** Changes the view, a setting or a choice. */
  change(change: Change, history: History = "push"): void {
    this.#show(withChange(this.address, change), history);
  }

  openFiles(files: File[]): void {
    if (files.length) this.open({ data: `local:${hold(files)}` });
  }

  open(address: Address): void {
    void this.#go(address, "push");
  }

  /** Reads the same files again with other import choices. */
  reimport(options: ImportOptions): void {
    const { address, source } = this.undecided ?? { address: this.address, source: this.opened?.source };
    const choices = JSON.stringify(options);
    void this.#load(withChange(address, { import: choices === "{}" ? undefined : choices }), "push", source);
  }

  /** Adds a second file to the open network, or with no file, removes it. */
  attach(kind: Attachment, file: File | undefined): void {
    const opened = this.opened;
    // One at a time, so that each starts from what the last one left.
    this.#attaching = this.#attaching.then(async () => {
      if (!opened || opened !== this.opened) return;
      const reference = referenceTo({ ...opened.attached, [kind]: file });
      if (!(await this.#changeLists(opened, reference))) return;
      this.change(kind === "labels" ? { with: reference, blacklist: undefined } : { with: reference });
    });
  }

  cancelLoading(): void {
    this.loading?.controller.abort();
    this.loading = undefined;
    this.opened?.analysis.pool.setPaused(false);
    this.notify();
  }

  async forget(): Promise<void> {
    await forgetAll();
    if (this.opened?.isKept) this.opened.isKept = false;
    if (this.opened) this.opened.areListsKept = false;
    this.notify();
  }

  #followLocation(): void {
    try {
      void this.#go(parseAddress(location.hash), "replace");
    } catch (error) {
      this.#writeLocation(this.address, "replace");
      this.tell("This link did not open", error);
    }
  }

  #writeLocation(address: Address, history: History): void {
    const fragment = formatAddress(address);
    if (fragment !== location.hash)
      window.history[`${history}State`](null, "", fragment || location.pathname + location.search);
  }

  async #go(address: Address, history: History): Promise<void> {
    const opened = this.opened;
    if (address.data && (!opened || address.data !== this.address.data || address.import !== this.address.import)) {
      return this.#load(address, history, address.data === this.address.data ? opened?.source : undefined);
    }
    this.cancelLoading();
    this.undecided = undefined;
    if (!address.data) {
      opened?.analysis.close();
      this.opened = undefined;
    } else if (opened && address.with !== this.address.with && !(await this.#changeLists(opened, address.with))) {
      return this.#writeLocation(this.address, "replace");
    }
    this.#show(address, history);
  }

  #show(address: Address, history: History): void {
    if (this.opened) {
      const { query, ignored } = queryOf(address);
      if (JSON.stringify(query) !== JSON.stringify(this.opened.query)) this.opened.query = query;
      if (ignored.length)
        this.tell(
          "Some settings were not used",
          `These had a value out of range, and are at their defaults: ${ignored.join(", ")}.`,
        );
      address = withChange(address, Object.fromEntries(ignored.map((key) => [key, undefined])));
    }
    this.address = address;
    this.#writeLocation(address, history);
    this.notify();
  }

  /** Resolves to whether the network is still open, and now has these lists. */
  async #changeLists(opened: Opened, reference: string | undefined): Promise<boolean> {
    try {
      opened.attached = await attachAll(opened.analysis, opened.source, reference, opened.attached);
    } catch (error) {
      if (this.opened === opened) this.tell("That file was not added", error);
      return false;
    }
    this.notice = undefined;
    opened.query = { ...opened.query };
    void this.#keep(opened, "areListsKept", reference);
    return this.opened === opened;
  }

  async #keep(opened: Opened, flag: "isKept" | "areListsKept", reference: string | undefined): Promise<void> {
    const [kind, id] = splitReference(reference);
    opened[flag] = kind === "local" ? await keep(id, flag === "isKept") : undefined;
    this.notify();
  }

  /** Only a fresh page may connect again, and it holds no local file. */
  #reloadAt(address: Address, history: History): void {
    try {
      parseWebAddress(splitReference(address.data)[1]);
    } catch (error) {
      this.tell("The network did not open", error);
      return;
    }
    if (this.opened?.isKept === false && !confirm("This closes the open file, which is not kept in this browser."))
      return;
    this.#writeLocation(address, history);
    location.reload();
  }

  async #load(address: Address, history: History, known?: Source): Promise<void> {
    const [kind] = splitReference(address.data);
    if (kind === "url" && isLocked() && !known) return this.#reloadAt(address, history);
    if (kind === "local") lockConnections();
    this.cancelLoading();
    const loading = {
      label: kind === "url" ? "Downloading" : "Opening",
      progress: 0,
      controller: new AbortController(),
    };
    const { signal } = loading.controller;
    const onProgress = (share: number) => {
      loading.progress = share;
      this.notify();
    };
    this.loading = loading;
    this.notice = undefined;
    this.opened?.analysis.pool.setPaused(true);
    this.notify();

    let [source, channel] = [known, undefined as Channel | undefined];
    signal.addEventListener("abort", () => channel?.close());
    try {
      const module = await loadModule();
      const desk = () => {
        signal.throwIfAborted();
        channel ??= Object.assign(new Channel(module), { onProgress });
        return channel;
      };
      source ??= await resolve(address.data ?? "", desk, { signal, onProgress });
      loading.label = `Reading ${source.title}`;
      onProgress(0);
      const started = performance.now();
      const analysis = new Analysis(module, desk(), await desk().call("open", source.files, importOptionsOf(address)));
      performance.measure("Reading", { start: started });
      const attached = await attachAll(analysis, source, address.with, {}).catch((error) => {
        if (!signal.aborted) this.tell("The labels or pairs that go with this network were not added", error);
        address = withChange(address, { with: undefined });
        return {};
      });
      signal.throwIfAborted();
      this.#adopt({ serial: ++this.#openings, source, analysis, attached, query: queryOf(address).query }, address);
      this.#show(address, history);
    } catch (error) {
      if (signal.aborted) return;
      this.cancelLoading();
      const failure = error as ImportError;
      this.undecided =
        source && (failure.preview || failure.question) ? { address, source, error: failure } : undefined;
      if (this.opened) this.#writeLocation(this.address, "replace");
      if (this.undecided) this.notify();
      else this.tell(source ? `${source.title} did not open` : "The network did not open", error);
    }
  }

  #adopt(opened: Opened, address: Address): void {
    this.opened?.analysis.close();
    this.opened = opened;
    this.loading = this.undecided = undefined;
    const reopen = () => void this.#load(this.address, "replace", opened.source);
    opened.analysis.desk.onDeath = (error) =>
      this.tell("The analysis stopped", error, { label: "Open the network again", run: reopen });
    void this.#keep(opened, "isKept", address.data);
    void this.#keep(opened, "areListsKept", address.with);
  }
}

export const workspace = new Workspace();
