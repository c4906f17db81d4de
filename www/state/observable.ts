import { useEffect, useReducer } from "preact/hooks";

export class Observable {
  #listeners = new Set<() => void>();

  subscribe(listener: () => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  protected notify(): void {
    for (const listener of this.#listeners) listener();
  }
}

/** Renders again whenever `source` changes. */
export function useObserved<T extends Observable>(source: T): T {
  const [, refresh] = useReducer<number, void>((count) => count + 1, 0);
  useEffect(() => {
    refresh();
    return source.subscribe(refresh);
  }, [source]);
  return source;
}
