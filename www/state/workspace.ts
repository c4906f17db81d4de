// What is open, and how it changes. The address is the state; a network that fails to open changes nothing.

import type { Attachment, ImportError, ImportOptions, Query } from "../generated/frenemy.js";
import type { Analysis } from "../workers/analysis.ts";
import { messageOf } from "../workers/channel.ts";
import { loadModule } from "../workers/module.ts";
import { type Address, type Change, formatAddress, parseAddress, queryOf, withChange } from "./address.ts";
import { type Attached, attachAll, referenceTo } from "./attachments.ts";
import { describesNodes, withNodeTable } from "./node-tables.ts";
import { Observable } from "./observable.ts";
import { Opening } from "./opening.ts";
import { type Source, splitReference } from "./sources.ts";
import { forgetAll, hold, type Kept, keep } from "./storage.ts";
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

class Workspace extends Observable {
  address: Address = {};
  opened: Opened | undefined;
  loading: Opening | undefined;
  undecided: Undecided | undefined;
  notice: Notice | undefined;
  #openings = 0;
  #attaching = Promise.resolve();
  /** The latest address that waits for its lists to be read. */
  #awaited: Address | undefined;
  #keeping = Promise.resolve();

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

  /** Adds a table of the open network's nodes to it, and opens anything else in its place. */
  async takeDropped(files: File[]): Promise<void> {
    const [opened, [file, ...others]] = [this.opened, files];
    if (!opened || !file || others.length) return this.openFiles(files);
    lockConnections();
    const isTable = await describesNodes(opened.analysis, file);
    if (!isTable || opened !== this.opened) return this.openFiles(files);
    this.open(withNodeTable(this.address, opened.source, opened.analysis, file));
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
      this.#keep(opened);
    });
  }

  /** Opens the network afresh, after its desk has died. */
  reopen(): void {
    void this.#load(this.address, "replace", this.opened?.source);
  }

  cancelLoading(): void {
    this.#stopLoading();
    if (this.opened) this.#writeLocation(this.address, "replace");
  }

  #stopLoading(): void {
    this.loading?.cancel();
    this.loading = undefined;
    this.opened?.analysis.pool.setPaused(false);
    this.notify();
  }

  async forget(): Promise<void> {
    await forgetAll();
    if (this.opened?.isKept) this.opened.isKept = false;
    if (this.opened?.areListsKept) this.opened.areListsKept = false;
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
    this.#stopLoading();
    this.undecided = undefined;
    if (!address.data || !opened) {
      opened?.analysis.close();
      this.opened = undefined;
      return this.#show(address, history);
    }
    if (address.with === this.address.with && !this.#awaited) return this.#show(address, history);
    this.#awaited = address;
    this.#attaching = this.#attaching.then(async () => {
      const isChanged = opened === this.opened && (await this.#changeLists(opened, address.with));
      if (this.#awaited !== address) return;
      this.#awaited = undefined;
      if (!isChanged) return this.#writeLocation(this.address, "replace");
      this.#show(address, history);
      this.#keep(opened);
    });
  }

  #show(address: Address, history: History): void {
    if (this.opened) {
      const { query, ignored } = queryOf(address, this.opened.analysis.info.preview);
      if (JSON.stringify(query) !== JSON.stringify(this.opened.query)) this.opened.query = query;
      if (ignored.length)
        this.tell(
          "Some settings were not used",
          `These parts of the link are unknown or out of range: ${ignored.join(", ")}.`,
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
    return this.opened === opened;
  }

  #keep(opened: Opened): void {
    const address = withChange({}, { data: this.address.data, import: this.address.import, with: this.address.with });
    const keepLocal = (reference: string | undefined, kind: Kept["kind"]) => {
      const [place, id] = splitReference(reference);
      return place === "local" ? keep(id, kind, kind === "network" ? address : {}) : undefined;
    };
    this.#keeping = Promise.all([keepLocal(address.data, "network"), keepLocal(address.with, "lists")]).then((kept) => {
      [opened.isKept, opened.areListsKept] = kept;
      this.notify();
    });
  }

  /** Only a fresh page may connect again, and it holds no local file. */
  async #reloadAt(address: Address, history: History): Promise<void> {
    try {
      parseWebAddress(splitReference(address.data)[1]);
    } catch (error) {
      this.tell("The network did not open", error);
      return;
    }
    await this.#keeping;
    const isLost = this.opened?.isKept === false || this.opened?.areListsKept === false;
    if (isLost && !confirm("This closes a file that is not kept in this browser.")) return this.cancelLoading();
    this.#writeLocation(address, history);
    location.reload();
  }

  async #load(address: Address, history: History, known?: Source): Promise<void> {
    const [kind] = splitReference(address.data);
    if (kind === "url" && isLocked() && !known) return this.#reloadAt(address, history);
    if (kind === "local") lockConnections();
    this.#stopLoading();
    const opening = new Opening(address, known, () => this.notify());
    this.loading = opening;
    this.notice = undefined;
    this.opened?.analysis.pool.setPaused(true);
    this.notify();
    try {
      const { source, analysis } = await opening.read();
      const attached = await attachAll(analysis, source, address.with, {}).catch((error) => {
        if (!opening.isCancelled) this.tell("The labels or pairs that go with this network were not added", error);
        address = withChange(address, { with: undefined });
        return {};
      });
      if (opening.isCancelled) return;
      this.#adopt(
        { serial: ++this.#openings, source, analysis, attached, query: queryOf(address, analysis.info.preview).query },
        address,
        history,
      );
    } catch (error) {
      if (opening.isCancelled) return;
      this.cancelLoading();
      const [{ source }, failure] = [opening, error as ImportError];
      this.undecided =
        source && (failure.preview || failure.question) ? { address, source, error: failure } : undefined;
      if (this.undecided) this.notify();
      else this.tell(source ? `${source.title} did not open` : "The network did not open", error);
    }
  }

  #adopt(opened: Opened, address: Address, history: History): void {
    this.opened?.analysis.close();
    this.opened = opened;
    this.loading = this.undecided = undefined;
    opened.analysis.desk.onDeath = (error) =>
      this.tell("The analysis stopped", error, { label: "Open the network again", run: () => this.reopen() });
    this.#show(address, history);
    this.#keep(opened);
  }
}

export const workspace = new Workspace();
