// Drizzle cannot declare deferrable constraints, so the keys between a tree's tables, and the
// uniqueness of names and positions, stand in drizzle/0002_constraints.sql.

export { settings, trees } from "./schema/base";
export * from "./schema/accounts";
export * from "./schema/content";
export * from "./schema/history";
export * from "./schema/ontologies";
export * from "./schema/pages";
