// What scripts/lib/bundle.mjs supplies.

/** The whole of dist/worker.js. */
declare const WORKER_SOURCE: string;

declare module "*.css" {
  const text: string;
  export default text;
}

declare module "*.csv" {
  const text: string;
  export default text;
}
