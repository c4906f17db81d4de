// Constants that scripts/bundle.ts fills in.

declare const VERSION: string;
declare const WORKER_SOURCE: string;
declare const REPORT_STYLES: string;
/** Empty in the one-file build, which holds the module itself. */
declare const MODULE_ADDRESS: string;
declare const HOSTED_SAMPLES: {
  id: string;
  title: string;
  description: string;
  credit: string;
  files: { name: string; address: string }[];
}[];

/** A picture, as a data address. */
declare module "*.webp" {
  const address: string;
  export default address;
}
