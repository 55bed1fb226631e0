import js from "@eslint/js";
import reactHooks from "eslint-plugin-react-hooks";
import { defineConfig, globalIgnores } from "eslint/config";
import ts from "typescript-eslint";

const tests = ["**/*.test.ts", "**/testing/**", "e2e/**"];
const services = [
  "db",
  "changes",
  "history",
  "tags",
  "items",
  "lists",
  "ontologies",
  "accounts",
  "transfer",
  "commands",
  "operations",
  "http",
  "cli",
];
const folders = (names) => names.map((name) => `@/lib/${name}/*`);
const pages = ["@/app/*", "@/components/*", "react", "react-dom"];

/** Files may not import these at run time. Another folder is always reached through `@/`. */
const forbid = (files, group, message) => ({
  files,
  ignores: tests,
  rules: {
    "@typescript-eslint/no-restricted-imports": [
      "error",
      {
        patterns: [
          { group, message, allowTypeImports: true },
          { group: ["../*"], message: "Import another folder through @/." },
        ],
      },
    ],
  },
});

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
  forbid(
    ["components/**"],
    ["@/app/*", ...folders(services)],
    "Components reach the server through actions and routes.",
  ),
  forbid(["lib/**"], pages, "Services know nothing of the page."),
  forbid(["lib/db/**"], [...pages, ...folders(services.slice(1))], "The database layer knows no service."),
  forbid(["lib/tags/**"], [...pages, ...folders(["items", "lists"])], "Tags know items only as ids."),
  forbid(
    ["lib/*.ts", "lib/{tree,search,formats,sync}/**"],
    [...pages, ...folders(services), "next", "next/*", "drizzle-orm", "postgres"],
    "Pure folders use no database, React or Next.",
  ),
);
