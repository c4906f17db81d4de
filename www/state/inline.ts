// Files inside a link: gzip of one line of JSON, [[name, size], …], followed by the files' bytes.

import { decodeBase64, encodeBase64, TooLarge, transform } from "./bytes.ts";

/** Browsers take far longer addresses, but mail and chat programs often do not. */
export const LONGEST_LINK = 32_000;
const MOST_UNPACKED = 20_000_000;

/** Resolves to nothing if the files are too large for a link. */
export async function pack(files: File[]): Promise<string | undefined> {
  const whole = new Blob([JSON.stringify(files.map((file) => [file.name, file.size])), "\n", ...files]);
  if (whole.size > MOST_UNPACKED) return undefined;
  try {
    const packed = await transform(whole, new CompressionStream("gzip"), (LONGEST_LINK * 3) / 4);
    return encodeBase64(new Uint8Array(await packed.arrayBuffer()));
  } catch (error) {
    if (error instanceof TooLarge) return undefined;
    throw error;
  }
}

export async function unpack(text: string): Promise<File[]> {
  try {
    const whole = await transform(new Blob([decodeBase64(text)]), new DecompressionStream("gzip"), MOST_UNPACKED);
    let start = new Uint8Array(await whole.slice(0, 100_000).arrayBuffer()).indexOf(10) + 1;
    const listing: [string, number][] = JSON.parse(await whole.slice(0, start).text());
    return listing.map(([name, size]) => {
      start += size;
      return new File([whole.slice(start - size, start)], name);
    });
  } catch (error) {
    if (error instanceof TooLarge)
      throw new Error("The data in this link unpacks to more than 20 MB, so it was not opened.");
    throw new Error("The data in this link is damaged or cut off. Ask for the link again, and copy all of it.");
  }
}
