import { useMemo } from "preact/hooks";

/** Runs one piece of work at a time. Of those handed in meanwhile, only the last is run. */
export function useLatest(): (work: () => Promise<unknown>) => void {
  return useMemo(() => {
    let isBusy = false;
    let next: (() => Promise<unknown>) | undefined;
    return async (work) => {
      next = work;
      if (isBusy) return;
      isBusy = true;
      while (next) {
        const current = next;
        next = undefined;
        // The section that holds the chart reports a failed or cancelled analysis.
        await current().catch(() => {});
      }
      isBusy = false;
    };
  }, []);
}
