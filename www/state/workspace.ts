// What is open, and how it changes. The address is the state; a network that fails to open changes nothing.

import type { Attachment, ImportError, ImportOptions, Query } from "../generated/frenemy.js";
import type { Analysis } from "../workers/analysis.ts";
import { messageOf } from "../workers/channel.ts";
import { loadModule } from "../workers/module.ts";
import { type Address, type Change, fragmentIn, parseAddress, queryOf, withChange } from "./address.ts";
import { type Attached, attachAll, namedByKind } from "./attachments.ts";
import { withHandiworkOf, withNotesOf } from "./handiwork.ts";
import { addressCarrying, addressOf, addressReplacing, referenceToLists } from "./local-files.ts";
import { dropPendingWrite, type History, reloadAt, takeWayBack, writeLocation } from "./location.ts";
import { describesNodes, withNodeTable } from "./node-tables.ts";
import { Observable } from "./observable.ts";
import { Opening } from "./opening.ts";
import { fileBehind } from "./shared-addresses.ts";
import { NotKept, type Source, splitReference } from "./sources.ts";
import { forget, type Kept, keep, keepChange, keptNetwork } from "./storage.ts";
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

class Workspace extends Observable {
  address: Address = {};
  opened: Opened | undefined;
  loading: Opening | undefined;
  undecided: Undecided | undefined;
  notice: Notice | undefined;
  /** An address whose file this browser lacks. The next file that is chosen opens with the rest of it. */
  lackingFile: Address | undefined;
  #openings = 0;
  #attaching = Promise.resolve();
  /** The latest address that waits for its lists to be read. */
  #awaited: Address | undefined;
  #keeping = Promise.resolve();
  /** Counts what the user has chosen to open, so that a slow choice does not overtake a later one. */
  #choices = 0;
  /** What was open before the page was loaded afresh to read a web address. */
  #wayBack: Address | undefined;

  start(): void {
    loadModule().catch((error) => this.tell("Frenemy did not start", error));
    this.#wayBack = takeWayBack();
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
    this.#keepChange();
  }

  /**
   * Adds a table of the open network's nodes to it, and opens anything else in its place. What `isDoubtful` takes that
   * place only if the user then asks for it.
   */
  async takeDropped(files: File[], isDoubtful = false): Promise<void> {
    const [opened, [file, ...others], choice] = [this.opened, files, ++this.#choices];
    if (!file) return;
    lockConnections();
    const isTable = opened && !others.length && !this.lackingFile && (await describesNodes(opened.analysis, file));
    await this.#keeping;
    const address = await (this.lackingFile ? addressCarrying(files, this.lackingFile) : addressOf(files));
    if (choice !== this.#choices) return;

    if (isTable && opened === this.opened) this.open(withNodeTable(this.address, opened.source, opened.analysis, file));
    else if (!isDoubtful || !opened) this.open(address);
    else {
      const action = { label: "Open it in place of this network", run: () => this.open(address) };
      this.tell("The pasted text was not opened", "It does not look like a list of links.", action);
    }
  }

  /** Opens other files with the choices, filters, settings, marks, notes and positions of the open network. */
  async replaceData(files: File[]): Promise<void> {
    const [opened, choice] = [this.opened, ++this.#choices];
    if (!opened || !files.length) return;
    await this.#keeping;
    const address = await addressReplacing(files, this.address, opened.source, opened.analysis.info.preview.files);
    if (choice === this.#choices) this.open(address);
  }

  giveUpOnFile(): void {
    this.lackingFile = undefined;
    writeLocation(this.opened ? this.address : {}, "replace");
    this.notify();
  }

  /** A web address may itself be a link to results. */
  open(address: Address): void {
    const [kind, value] = splitReference(address.data);
    const fragment = kind === "url" && fragmentIn(value);
    try {
      const meant = fragment ? parseAddress(fragment) : address;
      const isOpen = this.opened && meant.data === this.address.data;
      void this.#go(isOpen ? withHandiworkOf(meant, this.address) : meant, "push").then(
        () => isOpen && this.#keepChange(),
      );
    } catch (error) {
      this.tell("This link did not open", error);
    }
  }

  /** Reads the same files again with other import choices. */
  reimport(options: ImportOptions): void {
    const { address, source } = this.undecided ?? { address: this.address, source: this.opened?.source };
    const choices = JSON.stringify(options);
    void this.#load(withChange(address, { import: choices === "{}" ? undefined : choices }), "push", source);
  }

  /** Adds a second file to the open network, or with no file, removes it. `change` follows if that succeeds. */
  attach(kind: Attachment, file: File | undefined, change: Change = {}): void {
    const opened = this.opened;
    // One at a time, so that each starts from what the last one left.
    this.#attaching = this.#attaching.then(async () => {
      if (!opened || opened !== this.opened) return;
      const reference = await referenceToLists(namedByKind({ ...opened.attached, [kind]: file }));
      if (!(await this.#changeLists(opened, reference))) return;
      this.change(kind === "labels" ? { with: reference, blacklist: undefined } : { with: reference, ...change });
      this.#keep(opened);
    });
  }

  /** Opens the network afresh, after its desk has died. */
  reopen(): void {
    void this.#load(this.address, "replace", this.opened?.source);
  }

  cancelLoading(): void {
    this.#stopLoading();
    const wayBack = this.#wayBack;
    this.#wayBack = undefined;
    if (this.opened) writeLocation(this.address, "replace");
    else if (wayBack) void this.#load(wayBack, "replace");
  }

  #stopLoading(): void {
    this.loading?.cancel();
    this.loading = undefined;
    this.opened?.analysis.pool.setPaused(false);
    this.notify();
  }

  /** Takes files out of the browser's store. What is open stays open. */
  async forget(references: (string | undefined)[]): Promise<void> {
    await this.#keeping;
    const [gone, opened] = [await forget(references), this.opened];
    if (opened && gone.includes(this.address.data ?? "")) opened.isKept = false;
    if (opened && gone.includes(this.address.with ?? "")) opened.areListsKept = false;
    this.notify();
  }

  #followLocation(): void {
    dropPendingWrite();
    try {
      const address = parseAddress(location.hash);
      // Back also closes a profile, and must not take its note along.
      const isOpen = this.opened && address.data === this.address.data;
      void this.#go(isOpen ? withNotesOf(address, address, this.address) : address, "replace");
    } catch (error) {
      writeLocation(this.address, "replace");
      this.tell("This link did not open", error);
    }
  }

  async #go(address: Address, history: History): Promise<void> {
    const opened = this.opened;
    this.#choices++;
    if (address.data && (!opened || address.data !== this.address.data || address.import !== this.address.import)) {
      return this.#load(address, history, address.data === this.address.data ? opened?.source : undefined);
    }
    this.#stopLoading();
    this.undecided = this.lackingFile = undefined;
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
      if (!isChanged) return writeLocation(this.address, "replace");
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
    writeLocation(address, history);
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
    const address = this.address;
    const keepLocal = (reference: string | undefined, kind: Kept["kind"]) => {
      const [place, id] = splitReference(reference);
      return place === "local" ? keep(id, kind, kind === "network" ? address : {}) : undefined;
    };
    this.#keeping = this.#keeping.then(async () => {
      const kept = await Promise.all([keepLocal(address.data, "network"), keepLocal(address.with, "lists")]);
      [opened.isKept, opened.areListsKept] = kept;
      this.notify();
    });
  }

  /** Back and forward do not come here, so leaving the page by Back does not undo the marks that are kept. */
  #keepChange(): void {
    const address = this.address;
    const [place, id] = splitReference(address.data);
    if (place !== "local") return;
    this.#keeping = this.#keeping.then(() => keepChange(id, address));
  }

  /** Only a fresh page may connect again, and it holds no local file. */
  async #reloadAt(address: Address, history: History): Promise<void> {
    try {
      fileBehind(parseWebAddress(splitReference(address.data)[1]));
    } catch (error) {
      this.tell("The network did not open", error);
      return;
    }
    await this.#keeping;
    const isLost = this.opened?.isKept === false || this.opened?.areListsKept === false;
    if (isLost && !confirm("This closes a file that is not kept in this browser.")) return this.cancelLoading();
    reloadAt(address, history, this.opened && this.address);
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
      address = opening.address;
      const isLocal = splitReference(address.data)[0] === "local";
      const kept = isLocal && !known && (await this.#keeping.then(() => keptNetwork(address.data)));
      if (kept) address = withHandiworkOf(address, kept.address);
      const attached = await attachAll(analysis, source, address.with, {}).catch((error) => {
        if (!opening.isCancelled) this.tell("The other files that go with this network were not added", error);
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
      const [{ source }, failure] = [opening, error as ImportError];
      this.undecided =
        source && (failure.preview || failure.question)
          ? { address: opening.address, source, error: failure }
          : undefined;
      if (this.undecided && !this.opened) this.#stopLoading();
      else this.cancelLoading();
      if (error instanceof NotKept) this.lackingFile = address;
      if (this.undecided || error instanceof NotKept) this.notify();
      else this.tell(source ? `${source.title} did not open` : "The network did not open", error);
    }
  }

  #adopt(opened: Opened, address: Address, history: History): void {
    this.opened?.analysis.close();
    this.opened = opened;
    this.loading = this.undecided = this.lackingFile = this.#wayBack = undefined;
    opened.analysis.desk.onDeath = (error) =>
      this.tell("The analysis stopped", error, { label: "Open the network again", run: () => this.reopen() });
    this.#show(address, history);
    this.#keep(opened);
  }
}

export const workspace = new Workspace();
