// The stages that are timed against peers: their aims, and when two answers agree.

// biome-ignore lint/suspicious/noExplicitAny: the report is read as any program would read it, as plain JSON
export type Report = any;
type Agrees = (report: Report, peer: number[]) => boolean;

interface Stage {
  title: string;
  /** The most that our warm run should take, as a share of the peer's time. */
  aim?: number;
  /** The peer's stage, where it has another name. */
  against?: string;
  agrees: Agrees;
}

const close =
  (ours: (report: Report) => number[], tolerance: number): Agrees =>
  (report, peer) =>
    peer.length > 0 &&
    peer.every((value, index) => Math.abs((ours(report)[index] ?? Number.NaN) - value) <= tolerance * Math.abs(value));

const hasOurAuc: Agrees = (report, [auc = 1]) => Math.abs(report.learned.auc - auc) <= 0.001;

export const STAGES: Record<string, Stage> = {
  read: { title: "Read the gzipped file", aim: 1.5, agrees: close((r) => [r.overview.links], 0) },
  clustering: {
    title: "Clustering and triangles",
    aim: 0.6,
    agrees: close((r) => [r.clustering.undirected.unsigned], 1e-9),
  },
  rankings: {
    title: "Three spectral rankings",
    aim: 0.4,
    agrees: close((r) => ["pr", "sr", "ssr"].map((key) => r.rankings.spectral[key]?.top[0].score), 1e-6),
  },
  singular: { title: "20 singular triplets", aim: 0.7, agrees: close((r) => r.spectrum.singular, 1e-6) },
  symmetric: { title: "20 eigenpairs of B", aim: 0.6, agrees: close((r) => r.spectrum.symmetric, 1e-6) },
  laplacian: { title: "20 Laplacian eigenpairs", aim: 0.08, agrees: close((r) => r.spectrum.laplacian, 1e-5) },
  distances: {
    title: "Exact distances",
    aim: 0.01,
    agrees: (r, [mean = 0, error = 0]) => r.distances.exact && Math.abs(r.distances.mean - mean) <= 4 * error,
  },
  fit: { title: "Learned predictor, fit", aim: 0.7, agrees: hasOurAuc },
  learned: { title: "The same, with our features", against: "fit", agrees: hasOurAuc },
  communities: {
    title: "Communities",
    aim: 0.05,
    agrees: (report, [modularity = 1]) => report.communities.modularity >= modularity,
  },
};
