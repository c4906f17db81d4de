// The only requests that the page makes for data, and the lock that ends them.

import { collect, TooLarge } from "./bytes.ts";

const MOST_DOWNLOADED = 2 ** 30;
let locked = false;

/** From here until a reload, the browser itself refuses every connection to another host. */
export function lockConnections(): void {
  if (locked) return;
  locked = true;
  const policy = { httpEquiv: "Content-Security-Policy", content: "connect-src 'self'" };
  document.head.append(Object.assign(document.createElement("meta"), policy));
}

export function isLocked(): boolean {
  return locked;
}

/** The address that the whole of this text is, if it is one. */
export function asWebAddress(text: string): URL | undefined {
  try {
    const url = new URL(text);
    return ["http:", "https:"].includes(url.protocol) ? url : undefined;
  } catch {
    return undefined;
  }
}

export function parseWebAddress(text: string): URL {
  const url = asWebAddress(text);
  if (!url) {
    throw new Error(`“${text}” is not a web address. Only addresses that start with http:// or https:// are read.`);
  }
  return url;
}

export async function download(
  url: URL,
  name: string,
  signal: AbortSignal,
  onProgress: (share: number) => void,
): Promise<File> {
  const instead = "Download the file yourself, and drop it here.";
  const response = await fetch(url, { signal, credentials: "same-origin" }).catch(() => {
    if (location.protocol === "https:" && url.protocol === "http:") {
      throw new Error(`A secure page may not read a plain http address. Try it with https://. ${instead}`);
    }
    throw new Error(`${url.host} could not be reached, or does not let other sites read its files (CORS). ${instead}`);
  });
  if (response.status === 404)
    throw new Error(`${url.host} has no file at that address (404). Check it for a typing mistake.`);
  if (!response.ok || !response.body)
    throw new Error(`${url.host} refused the request (${response.status}). ${instead}`);

  const tooLarge = new Error("That file is larger than 1 GB. Download it, and drop it here or use the command line.");
  const size = Number(response.headers.get("content-length"));
  if (size > MOST_DOWNLOADED) throw tooLarge;
  const blob = await collect(response.body, MOST_DOWNLOADED, (bytes) =>
    onProgress(size ? Math.min(1, bytes / size) : 0),
  ).catch((error) => {
    throw error instanceof TooLarge ? tooLarge : new Error(`The download from ${url.host} broke off. Try again.`);
  });
  const start = (await blob.slice(0, 2000).text()).replace(/<!--.*?-->/gs, "");
  if (/^\s*<(!doctype html|html|head|body)/i.test(start)) {
    throw new Error(
      "That address gives a web page, not a data file. Look on that page for a “raw” or “download” link.",
    );
  }
  return new File([blob], name);
}
