// Runs jobs on plain workers: one long job at once, and the others cheapest first. To cancel a job is to end its worker.

import type { Need } from "../generated/frenemy.js";
import { Observable } from "../state/observable.ts";
import type { Capacity } from "./capacity.ts";
import { Channel, Stopped } from "./channel.ts";
import type { JobInput } from "./worker.ts";

/** Jobs that cost less may use one worker beyond the pool's size, so they never wait for a long one. */
const LONG = 10;
/** A section that asks again after a change of settings gets this long to reclaim its jobs. */
const GRACE_MS = 300;
const IDLE_MS = 20_000;
/** A worker's memory never shrinks, so one that has grown past this ends with its job. */
const MOST_IDLE_BYTES = 450 * 2 ** 20;

interface Task {
  need: Need;
  owners: Set<object>;
  done: Promise<void>;
  settle: { resolve: () => void; reject: (error: unknown) => void };
  runner?: Channel;
  progress: number;
}

export interface Activity {
  label: string;
  progress: number;
}

export class Pool extends Observable {
  #tasks = new Map<string, Task>();
  #idle: Channel[] = [];
  /** The name of the input that each worker holds. */
  #loaded = new WeakMap<Channel, string>();
  #finished: string[] = [];
  #timer: ReturnType<typeof setTimeout> | undefined;
  #sweep: ReturnType<typeof setTimeout> | undefined;
  #paused = false;

  constructor(
    private readonly capacity: Capacity,
    private readonly module: WebAssembly.Module,
    private readonly input: (name: string) => Promise<JobInput>,
    private readonly install: (job: Uint8Array, output: Uint8Array) => Promise<void>,
  ) {
    super();
  }

  /** Makes these the jobs that `owner` waits for. Each promise settles when its output is installed. */
  want(owner: object, needs: Need[]): Promise<void>[] {
    for (const task of this.#tasks.values()) task.owners.delete(owner);
    const wanted = needs.map((need) => this.#tasks.get(need.key) ?? this.#add(need));
    for (const task of wanted) task.owners.add(owner);
    clearTimeout(this.#sweep);
    this.#sweep = setTimeout(() => this.#dropUnwanted(), GRACE_MS);
    this.#dispatch();
    return wanted.map((task) => task.done);
  }

  release(owner: object): void {
    if ([...this.#tasks.values()].some((task) => task.owners.has(owner))) this.want(owner, []);
  }

  /** What is being done for `owner`, or for anyone. Jobs with one label count as one. */
  activity(owner?: object): Activity | undefined {
    const tasks = [...this.#tasks.values()].filter((task) => (owner ? task.owners.has(owner) : task.owners.size));
    const label = (tasks.find((task) => task.runner) ?? tasks[0])?.need.label;
    if (!label) return undefined;
    const alike = tasks.filter((task) => task.need.label === label);
    const finished = this.#finished.filter((other) => other === label).length;
    return { label, progress: alike.reduce((sum, task) => sum + task.progress, finished) / (alike.length + finished) };
  }

  /** Frees the cores and the memory. The jobs start again when the pause ends. */
  setPaused(paused: boolean): void {
    this.#paused = paused;
    if (paused) {
      this.#retireIdle();
      for (const task of this.#tasks.values()) {
        task.runner?.close();
        Object.assign(task, { runner: undefined, progress: 0 });
      }
    }
    this.#dispatch();
  }

  stopAll(): void {
    for (const task of this.#tasks.values()) this.#drop(task, new Stopped());
    this.notify();
  }

  #add(need: Need): Task {
    let settle!: Task["settle"];
    const done = new Promise<void>((resolve, reject) => {
      settle = { resolve, reject };
    });
    done.catch(() => {});
    const task: Task = { need, owners: new Set(), done, settle, progress: 0 };
    this.#tasks.set(need.key, task);
    return task;
  }

  #drop(task: Task, reason: unknown): void {
    this.#tasks.delete(task.need.key);
    task.runner?.close();
    task.runner = undefined;
    task.settle.reject(reason);
  }

  /** Work that nobody waits for goes on only while it is short or nearly done, or holds up nothing. */
  #dropUnwanted(): void {
    const isCrowded = [...this.#tasks.values()].some((task) => task.owners.size && !task.runner);
    for (const task of this.#tasks.values()) {
      const isWorthFinishing = task.runner && (!isCrowded || task.need.cost < LONG || task.progress > 0.7);
      if (!task.owners.size && !isWorthFinishing) this.#drop(task, new Stopped());
    }
    this.#dispatch();
  }

  #dispatch(): void {
    const tasks = [...this.#tasks.values()];
    const waiting = tasks.filter((task) => !task.runner && task.owners.size && !this.#paused);
    // Each further job of one kind waits a little longer, so that every kind has a first result early.
    const turn = (task: Task) => {
      const earlier = tasks.slice(0, tasks.indexOf(task)).map((other) => other.need.label);
      return task.need.cost + 4 * [...this.#finished, ...earlier].filter((label) => label === task.need.label).length;
    };
    waiting.sort((a, b) => turn(a) - turn(b));
    for (const task of new Set([...this.#headStart(waiting), ...waiting])) {
      const running = tasks.filter((other) => other.runner);
      const usesSpare =
        this.capacity.hasSpare && task.need.cost < LONG && running.every((other) => other.need.cost >= LONG);
      const taken = [...running, task].reduce((sum, other) => sum + this.#placesFor(other), 0);
      if (!running.length || taken <= this.capacity.size + Number(usesSpare)) void this.#run(task);
    }
    this.#finished = this.#finished.filter((label) => tasks.some((task) => task.need.label === label));
    clearTimeout(this.#timer);
    if (this.#idle.length) this.#timer = setTimeout(() => this.#retireIdle(), IDLE_MS);
    this.notify();
  }

  /** The longest job decides when a view is complete, so it starts at once if that leaves a worker for the others. */
  #headStart(waiting: Task[]): Task[] {
    const hasOneStarted = [...this.#tasks.values()].some((task) => task.runner && task.need.cost >= LONG);
    const long = waiting.filter((task) => task.need.cost >= LONG && this.#placesFor(task) < this.capacity.size);
    return hasOneStarted ? [] : long.sort((a, b) => b.need.cost - a.need.cost).slice(0, 1);
  }

  /** A long job on the whole dataset takes the memory of two workers, which counts where memory is short. */
  #placesFor({ need }: Task): number {
    return need.reads_dataset && need.cost >= LONG && !this.capacity.hasSpare ? 2 : 1;
  }

  #retireIdle(): void {
    for (const worker of this.#idle.splice(0)) worker.close();
  }

  async #run(task: Task): Promise<void> {
    const { input } = task.need;
    const hasInput = (worker: Channel) => this.#loaded.get(worker) === input;
    const idle = this.#idle.filter((worker) => worker.isOpen);
    const runner = idle.find(hasInput) ?? idle[0] ?? new Channel(this.module);
    this.#idle = idle.filter((worker) => worker !== runner);
    if (this.#placesFor(task) > 1) this.#retireIdle();
    task.runner = runner;
    runner.onProgress = (share) => {
      task.progress = Math.max(task.progress, share);
      this.notify();
    };
    try {
      if (!hasInput(runner)) await runner.call("load", await this.input(input));
      this.#loaded.set(runner, input);
      const started = performance.now();
      const { output, bytesHeld } = await runner.call("run", task.need.job);
      performance.measure(task.need.label, { start: started });
      await this.install(task.need.job, output);
      if (task.runner !== runner) return;
      this.#tasks.delete(task.need.key);
      this.#finished.push(task.need.label);
      if (bytesHeld > MOST_IDLE_BYTES) runner.close();
      else this.#idle.push(runner);
      task.settle.resolve();
    } catch (error) {
      if (task.runner === runner) this.#drop(task, error);
    }
    this.#dispatch();
  }
}
