/** Base64 with the alphabet that is safe in an address. */
export function encodeBase64(bytes: Uint8Array): string {
  const binary = Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
  return btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** Reads either alphabet. */
export function decodeBase64(text: string): Uint8Array<ArrayBuffer> {
  const binary = atob(text.replaceAll("-", "+").replaceAll("_", "/"));
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < binary.length; index++) bytes[index] = binary.charCodeAt(index);
  return bytes;
}

export class TooLarge extends Error {}

/** Gathers a stream, and gives up as soon as it passes `most` bytes. */
export async function collect(
  stream: ReadableStream<Uint8Array<ArrayBuffer>>,
  most = Number.POSITIVE_INFINITY,
  onProgress: (bytes: number) => void = () => {},
): Promise<Blob> {
  const reader = stream.getReader();
  const parts: Blob[] = [];
  let size = 0;
  for (let read = await reader.read(); !read.done; read = await reader.read()) {
    size += read.value.length;
    if (size > most) {
      await reader.cancel();
      throw new TooLarge();
    }
    parts.push(new Blob([read.value]));
    onProgress(size);
  }
  return new Blob(parts);
}

export function transform(blob: Blob, codec: CompressionStream | DecompressionStream, most?: number): Promise<Blob> {
  return collect(blob.stream().pipeThrough(codec), most);
}

const COMPARED_AT_ONCE = 1 << 21;

export async function areIdentical(one: Blob, other: Blob): Promise<boolean> {
  if (one.size !== other.size) return false;
  for (let start = 0; start < one.size; start += COMPARED_AT_ONCE) {
    const part = async (blob: Blob) => new Uint8Array(await blob.slice(start, start + COMPARED_AT_ONCE).arrayBuffer());
    const [own, others] = await Promise.all([part(one), part(other)]);
    for (let index = 0; index < own.length; index++) if (own[index] !== others[index]) return false;
  }
  return true;
}
