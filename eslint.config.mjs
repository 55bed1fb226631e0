import { readdirSync } from "node:fs";
import js from "@eslint/js";
import reactHooks from "eslint-plugin-react-hooks";
import { defineConfig, globalIgnores } from "eslint/config";
import ts from "typescript-eslint";

const tests = ["**/*.test.ts", "**/testing/**", "e2e/**"];

/** Each folder may import only those of its siblings that stand before it, so they can form no loop. */
const ORDER = {
  components:
    "ui layout sync tags files tree tag-panel lists search items map tidy history ontologies accounts workspace",
  "lib/model": "testing tags items lists search ontologies suggestions files",
  "lib/formats": "testing outline json yaml text table records rdf bookmarks",
  "lib/server":
    "testing db jobs changes pages tags items lists ontologies suggestions history accounts files operations commands linkding http",
};

const REACT = ["react", "react-dom", "sonner"];
const PURE = [...REACT, "next", "next/*", "drizzle-orm", "postgres"];
const inLib = (...names) => names.map((name) => `@/lib/${name}/*`);

/** What each layer may not import at run time. */
const LAYERS = {
  app: inLib("cli"),
  components: ["@/app/*", ...inLib("server", "formats", "cli")],
  "lib/cli": ["@/app/*", "@/components/*", ...REACT, ...inLib("client")],
  "lib/server": ["@/app/*", "@/components/*", ...REACT, ...inLib("client", "cli")],
  "lib/client": ["@/app/*", "@/components/*", ...PURE, ...inLib("server", "formats", "cli")],
  "lib/formats": ["@/app/*", "@/components/*", ...PURE, ...inLib("server", "client", "cli")],
  "lib/model": ["@/app/*", "@/components/*", ...PURE, ...inLib("server", "client", "formats", "cli")],
};

function importRules(layer) {
  const folders = ORDER[layer]?.split(" ") ?? [];
  for (const entry of ORDER[layer] ? readdirSync(layer, { withFileTypes: true }) : [])
    if (entry.isDirectory() && !folders.includes(entry.name))
      throw new Error(`Give ${layer}/${entry.name} its place in ORDER.`);

  const rule = (folder, later) => ({
    files: [`${folder}/**`],
    ignores: tests,
    rules: {
      "@typescript-eslint/no-restricted-imports": [
        "error",
        {
          patterns: [
            {
              group: LAYERS[layer],
              message: "Imports run one way: see docs/architecture.md.",
              allowTypeImports: layer === "components",
            },
            { group: ["../*"], message: "Import another folder through @/." },
            ...later.map((name) => ({
              group: [`@/${layer}/${name}/*`],
              message: "That folder comes later in ORDER.",
            })),
            ...(folder === "lib/server/changes"
              ? []
              : [
                  {
                    group: ["**/apply-edits"],
                    message: "Write to a tree through `Write`, which records it.",
                  },
                ]),
          ],
        },
      ],
    },
  });
  return [
    rule(layer, []),
    ...folders.map((name, index) => rule(`${layer}/${name}`, folders.slice(index + 1))),
  ];
}

export default defineConfig(
  globalIgnores([".next", ".build", "test-results", "next-env.d.ts"]),
  js.configs.recommended,
  ts.configs.recommended,
  {
    // The type checker knows the globals of each file.
    rules: {
      "no-undef": "off",
      "@typescript-eslint/no-unused-vars": ["error", { ignoreRestSiblings: true }],
      eqeqeq: ["error", "always", { null: "ignore" }],
      "no-restricted-properties": [
        "error",
        { object: "URL", property: "canParse", message: "Use `parseUrl`." },
      ],
    },
  },

  {
    files: ["{app,components,lib}/**/*.{ts,tsx}"],
    ignores: tests,
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-module-boundary-types": "error",
      "@typescript-eslint/no-non-null-assertion": "error",
      "@typescript-eslint/switch-exhaustiveness-check": [
        "error",
        { considerDefaultExhaustiveForUnions: true },
      ],
    },
  },
  { files: ["{app,components}/**/*.{ts,tsx}"], extends: [reactHooks.configs.flat.recommended] },
  Object.keys(LAYERS).flatMap(importRules),
);
