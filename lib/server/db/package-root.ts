import { createRequire } from "node:module";
import path from "node:path";

/** Resolved by the package's own name, which is right from the source, the bundle and an install alike. */
export const packageRoot = path.dirname(createRequire(import.meta.url).resolve("tagtree/package.json"));
