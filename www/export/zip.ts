// Writes a zip with the browser's own compression, which streams. A gzip file holds just what a member needs: the
// deflated bytes, and their checksum.

import { transform } from "../state/bytes.ts";

const GZIP_HEADER = 10;
const GZIP_TRAILER = 8;
const [STORED, DEFLATED] = [0, 8];
const NEEDS_VERSION = 20;
const NAMES_IN_UTF8 = 0x800;
const LARGEST = 4_000_000_000;

/** The importer refuses an archive that unpacks to hundreds of times its size, so such a file is stored as it is. */
const isTooDense = (size: number, packed: number) => size > 500_000 && size > 100 * packed;

/** Little-endian numbers, each with its count of bytes. */
function numbers(...fields: [bytes: number, value: number][]): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(
    fields.flatMap(([bytes, value]) => Array.from({ length: bytes }, (_, at) => value >>> (8 * at))),
  );
}

function dosTime(now: Date): number {
  const day = ((now.getFullYear() - 1980) << 9) | ((now.getMonth() + 1) << 5) | now.getDate();
  return (day << 16) | (now.getHours() << 11) | (now.getMinutes() << 5) | (now.getSeconds() >> 1);
}

async function packed(content: Blob) {
  const gzip = await transform(content, new CompressionStream("gzip"));
  const checksum = new DataView(await gzip.slice(-GZIP_TRAILER).arrayBuffer()).getUint32(0, true);
  const deflated = gzip.slice(GZIP_HEADER, -GZIP_TRAILER);
  const isStored = deflated.size >= content.size || isTooDense(content.size, deflated.size);
  return { checksum, method: isStored ? STORED : DEFLATED, data: isStored ? content : deflated };
}

export async function zip(members: [path: string, content: Blob][]): Promise<Blob> {
  if (members.reduce((sum, [, content]) => sum + content.size, 0) > LARGEST)
    throw new Error("Its files are larger than 4 GB together.");
  const entries: Blob[] = [];
  const directory: BlobPart[] = [];
  let offset = 0;
  for (const [path, content] of members) {
    const name = new Blob([path]);
    const { checksum, method, data } = await packed(content);
    const format = numbers([2, NEEDS_VERSION], [2, NAMES_IN_UTF8], [2, method], [4, dosTime(new Date())]);
    const sizes = numbers([4, checksum], [4, data.size], [4, content.size], [2, name.size], [2, 0]);
    const entry = new Blob(["PK\x03\x04", format, sizes, name, data]);
    const noCommentOrAttributes = new Uint8Array(10);
    directory.push("PK\x01\x02", numbers([2, NEEDS_VERSION]), format, sizes, noCommentOrAttributes);
    directory.push(numbers([4, offset]), name);
    entries.push(entry);
    offset += entry.size;
  }
  const index = new Blob(directory);
  const end = numbers([4, 0], [2, members.length], [2, members.length], [4, index.size], [4, offset], [2, 0]);
  return new Blob([...entries, index, "PK\x05\x06", end]);
}
