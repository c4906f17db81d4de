import { createContext } from "preact";
import { useContext, useEffect, useState } from "preact/hooks";
import type { Query, Request } from "../generated/frenemy.js";
import type { Analysis, Asking, ValueOf } from "../workers/analysis.ts";
import { messageOf } from "../workers/channel.ts";

export interface Network {
  analysis: Analysis;
  query: Query;
  /** The start of each exported file's name. */
  stem: string;
}

export const NetworkContext = createContext<Network | undefined>(undefined);

export function useNetwork(): Network {
  const network = useContext(NetworkContext);
  if (!network) throw new Error("No network is open.");
  return network;
}

export interface Answer<Value> {
  /** The latest that has arrived, which may be partial, or may answer an earlier request. */
  value?: Value;
  /** Set while the answer is incomplete. The pool knows the jobs that it waits for by this. */
  waiting?: AbortSignal;
  error?: string;
  retry: () => void;
}

export const isBusy = ({ value, waiting, error }: Answer<unknown>) => !error && (!value || !!waiting);

/** Asks again whenever the request or the query changes. */
export function useAnswer<Kind extends Request["kind"]>(request: Asking<Kind>): Answer<ValueOf<Kind>> {
  const { analysis, query } = useNetwork();
  const [attempt, setAttempt] = useState(0);
  const [state, setState] = useState<Omit<Answer<ValueOf<Kind>>, "retry">>({});
  const asked = JSON.stringify([request, attempt]);
  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    setState(({ value }) => ({ value, waiting: signal }));
    analysis
      .ask(request, query, signal, (value) => setState({ value, waiting: signal }))
      .then(
        (value) => setState({ value }),
        (error) => signal.aborted || setState(({ value }) => ({ value, error: messageOf(error) })),
      );
    return () => controller.abort();
  }, [analysis, query, asked]);
  return { ...state, retry: () => setAttempt(attempt + 1) };
}

/** What is being typed, which follows the value whenever that changes. */
export function useTyped(value: string): [string, (typed: string) => void] {
  const [typed, setTyped] = useState(value);
  useEffect(() => setTyped(value), [value]);
  return [typed, setTyped];
}

export function useMediaQuery(media: string): boolean {
  const [, refresh] = useState({});
  useEffect(() => {
    const list = matchMedia(media);
    const listener = () => refresh({});
    list.addEventListener("change", listener);
    return () => list.removeEventListener("change", listener);
  }, [media]);
  return matchMedia(media).matches;
}

export const useDarkTheme = () => useMediaQuery("(prefers-color-scheme: dark)");
