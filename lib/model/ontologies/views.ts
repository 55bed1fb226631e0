import { z } from "zod";

export const ontologyFields = z.strictObject({
  name: z.string(),
  description: z.string().optional(),
  requireDescriptions: z.boolean().optional().describe("Refuse to publish while a tag has no description"),
});
export type OntologyFields = z.infer<typeof ontologyFields>;

export const ontology = z
  .object({
    id: z.guid(),
    name: z.string(),
    description: z.string(),
    requireDescriptions: z.boolean(),
    version: z.int().describe("The newest published version, or 0"),
    tagCount: z.int().describe("In that version"),
    note: z.string().describe("Of that version"),
    followers: z.int(),
  })
  .meta({ id: "Ontology" });
export type Ontology = z.infer<typeof ontology>;

const paths = z.array(z.array(z.string()));

export const differences = z.object({
  added: paths,
  renamed: paths,
  moved: paths,
  removed: paths,
  edited: paths.describe("Any other field, a link or the order"),
});
export type Differences = z.infer<typeof differences>;

export const adoptionReport = differences
  .extend({
    version: z.int(),
    joined: paths.describe("Tags that the user had at the same path, which now follow the ontology"),
    kept: paths.describe("Where a step was skipped, and the user's tree stays as it is"),
    keptBecause: z.array(z.string()).describe("For each of `kept`, what was skipped and why"),
  })
  .meta({ id: "AdoptionReport" });
export type AdoptionReport = z.infer<typeof adoptionReport>;

export interface VersionSummary {
  number: number;
  note: string;
  tagCount: number;
  publishedAt: string;
}

/** What publishing the draft would do. */
export interface Review extends Differences {
  /** Of the draft, so that what is published is what was reviewed. */
  revision: number;
  changed: boolean;
  lackDescriptions: string[][];
  versions: VersionSummary[];
}
