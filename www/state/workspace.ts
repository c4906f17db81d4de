// What is open, and how it changes. The address is the state; a network that fails to open changes nothing.

import type { Attachment, ImportError, ImportOptions, Query } from "../generated/frenemy.js";
import { Analysis } from "../workers/analysis.ts";
import { Channel, messageOf } from "../workers/channel.ts";
import { loadModule } from "../workers/module.ts";
import { type Address, type Change, formatAddress, parseAddress, queryOf, withChange } from "./address.ts";
import { Observable } from "./observable.ts";
import { ATTACHMENTS, heldFiles, resolve, type Source, splitReference } from "./sources.ts";
import { forgetAll, hold, keep } from "./storage.ts";
import { isLocked, lockConnections } from "./web.ts";

export interface Opened {
  /** Distinct for each opening, so that nothing of one network is shown for the next. */
  serial: number;
  source: Source;
  analysis: Analysis;
  query: Query;
  attached: Partial<Record<Attachment, File>>;
  /** For a local file, whether it will survive a reload. */
  isKept?: boolean;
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
  async attach(kind: Attachment, file: File | undefined): Promise<void> {
    const opened = this.opened;
    if (!opened) return;
    const attached = { ...opened.attached, [kind]: file };
    const files = ATTACHMENTS.flatMap((key) =>
      attached[key] ? new File([attached[key]], `${key}:${attached[key].name}`) : [],
    );
    const change = { with: files.length ? `local:${hold(files)}` : undefined };
    await this.#go(withChange(this.address, kind === "labels" ? { ...change, blacklist: undefined } : change), "push");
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
    } else if (opened && address.with !== this.address.with) {
      try {
        opened.attached = await this.#attachAll(opened.analysis, opened.source, address);
        this.notice = undefined;
      } catch (error) {
        this.#writeLocation(this.address, "replace");
        return this.tell("That file was not added", error);
      }
      if (this.opened !== opened) return;
      opened.query = { ...opened.query };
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

  async #attachAll(analysis: Analysis, source: Source, address: Address): Promise<Opened["attached"]> {
    const [kind, id] = splitReference(address.with);
    if (kind === "local") lockConnections();
    const attached: Opened["attached"] = {};
    for (const file of address.with ? await heldFiles(address.with) : []) {
      const [key, name] = splitReference(file.name);
      attached[key as Attachment] = new File([file], name);
    }
    for (const key of ATTACHMENTS)
      await analysis.attach(key, attached[key] ?? (key === "labels" ? source.labels : undefined));
    if (kind === "local") void keep(id, false);
    return attached;
  }

  async #load(address: Address, history: History, known?: Source): Promise<void> {
    const [kind, id] = splitReference(address.data);
    if (kind === "url" && isLocked() && !known) {
      // Only a fresh page may connect again, and it holds no local file.
      this.#writeLocation(address, history);
      return location.reload();
    }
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
      performance.measure("Reading", { start: started, detail: { memory: desk().memory } });
      const attached = await this.#attachAll(analysis, source, address).catch((error) => {
        if (!signal.aborted) this.tell("The labels or pairs that go with this network were not added", error);
        address = withChange(address, { with: undefined });
        return {};
      });
      signal.throwIfAborted();
      this.#adopt(
        { serial: ++this.#openings, source, analysis, attached, query: queryOf(address).query },
        kind === "local" ? id : undefined,
      );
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

  #adopt(opened: Opened, localId: string | undefined): void {
    this.opened?.analysis.close();
    this.opened = opened;
    this.loading = this.undecided = undefined;
    const reopen = () => void this.#load(this.address, "replace", opened.source);
    opened.analysis.desk.onDeath = (error) =>
      this.tell("The analysis stopped", error, { label: "Open the network again", run: reopen });
    if (localId === undefined) return;
    void keep(localId, true).then((isKept) => {
      opened.isKept = isKept;
      this.notify();
    });
  }
}

export const workspace = new Workspace();
