// Next works the checkout's absolute path into a build in two places. With that taken out, builds of one source
// in different folders, or on different machines, are the same, and can serve each other's pages.
import { createHash } from "node:crypto";
import path from "node:path";
import { fileURLToPath } from "node:url";

/**
 * A loader for files of server actions. The compiler, which runs next, makes their ids from the file's path.
 * @this {{ resourcePath: string, rootContext: string }}
 */
export default function relativePath(/** @type {string} */ source) {
  this.resourcePath = `/${path.relative(this.rootContext, this.resourcePath).replaceAll(path.sep, "/")}`;
  return source;
}

/** @typedef {{ identifier(): string }} Module */
/** @template T @typedef {{ tap(name: string, listener: (value: T) => void): void }} Hook */
/** @typedef {{ hooks: { beforeModuleIds: Hook<Iterable<Module>> }, chunkGraph: { setModuleId(module: Module, id: string): void } }} Compilation */

/** A page's entry module lists its components by path. Its id ends up in the name of the page's script. */
const entryIds = {
  apply(/** @type {{ context: string, hooks: { compilation: Hook<Compilation> } }} */ compiler) {
    const folder = encodeURIComponent(JSON.stringify(compiler.context).slice(1, -1));
    compiler.hooks.compilation.tap("entryIds", (compilation) =>
      compilation.hooks.beforeModuleIds.tap("entryIds", (modules) => {
        for (const entry of modules) {
          const [, query] = entry.identifier().split("next-flight-client-entry-loader.js?");
          const hash = query && createHash("sha256").update(query.replaceAll(folder, "")).digest("hex");
          if (hash) compilation.chunkGraph.setModuleId(entry, hash.slice(0, 10));
        }
      }),
    );
  },
};

/**
 * @param {{ plugins: unknown[], module: { rules: unknown[] } }} config
 * @param {{ isServer: boolean, dev: boolean }} build
 */
export function portableBuild(config, { isServer, dev }) {
  if (dev) return config;
  config.module.rules.push({ test: /actions\.ts$/, enforce: "pre", loader: fileURLToPath(import.meta.url) });
  if (!isServer) config.plugins.push(entryIds);
  return config;
}
