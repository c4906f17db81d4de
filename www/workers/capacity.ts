/** Some browsers report more, but a tab is not the only user of the memory. */
const MOST_GIGABYTES = 8;

export interface Capacity {
  size: number;
  /** Whether one more worker would fit in memory. */
  hasSpare: boolean;
}

/** One worker for each core, and fewer where their copies of the network and their work would not fit in memory. */
export function capacityFor(nodes: number, links: number): Capacity {
  const gigabytes = Math.min((navigator as { deviceMemory?: number }).deviceMemory ?? 4, MOST_GIGABYTES);
  const fitting = Math.floor((gigabytes * 0.3 * 2 ** 30) / (links * 80 + nodes * 900));
  const size = Math.max(1, Math.min(navigator.hardwareConcurrency || 2, 6, fitting));
  return { size, hasSpare: fitting > size };
}
