import { useEffect, useState } from "preact/hooks";

/** The map fills the window by its style. The window then fills the screen, where the browser allows that. */
export function useFullScreen(): [boolean, () => void] {
  const [isFull, setFull] = useState(false);
  useEffect(() => {
    if (!isFull) return;
    const listening = new AbortController();
    const options = { signal: listening.signal };
    document.documentElement.requestFullscreen?.().catch(() => {});
    addEventListener("fullscreenchange", () => document.fullscreenElement || setFull(false), options);
    addEventListener("keydown", (event) => event.key === "Escape" && setFull(false), options);
    return () => {
      listening.abort();
      if (document.fullscreenElement) void document.exitFullscreen();
    };
  }, [isFull]);
  return [isFull, () => setFull(!isFull)];
}
