// npm start: builds, then serves dist/ on PORT, or on 8080, or on any port that is free.
import { join } from "node:path";
import { serve } from "./lib/server.mjs";
import { root, run } from "./lib/shell.mjs";

run(process.execPath, ["scripts/build.mjs", ...process.argv.slice(2)]);
const dist = join(root, "dist");
const { url } = process.env.PORT
  ? await serve(dist, { port: Number(process.env.PORT) })
  : await serve(dist, { port: 8080 }).catch(() => serve(dist));
console.log(`pensionscope is running at ${url}`);
