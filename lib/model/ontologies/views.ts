import { z } from "zod";
import { type Check, CHECK_NAMES } from "./checks";
import { FIELD_WORDS, type FieldChange } from "./field-changes";

export const ontologyFields = z.strictObject({
  name: z.string(),
  description: z.string().optional(),
  requireDescriptions: z.boolean().optional().describe("Refuse to publish while a tag has no description"),
  requiredChecks: z
    .array(z.enum(CHECK_NAMES))
    .optional()
    .describe("Refuse to publish while any of these finds something"),
  slug: z.string().nullable().optional().describe("Its public address is /v/SLUG"),
  public: z.boolean().optional().describe("Whether anyone can read its published versions"),
});
export type OntologyFields = z.infer<typeof ontologyFields>;

export const ontology = z
  .object({
    id: z.guid(),
    name: z.string(),
    description: z.string(),
    requireDescriptions: z.boolean(),
    requiredChecks: z.array(z.enum(CHECK_NAMES)),
    slug: z.string().nullable(),
    public: z.boolean(),
    version: z.int().describe("The newest published version, or 0"),
    tagCount: z.int().describe("In that version"),
    note: z.string().describe("Of that version"),
    followers: z.int(),
  })
  .meta({ id: "Ontology" });
export type Ontology = z.infer<typeof ontology>;

const paths = z.array(z.array(z.string()));

const fieldChange = z.object({
  field: z.enum(Object.keys(FIELD_WORDS) as FieldChange["field"][]),
  before: z.string(),
  after: z.string(),
});

export const differences = z.object({
  added: paths,
  renamed: paths,
  moved: paths,
  removed: paths,
  merged: paths.describe("Tags that another has replaced. Their items go to that one"),
  edited: paths.describe("Any other field, a link or the order"),
  changes: z
    .array(fieldChange.extend({ path: z.array(z.string()) }))
    .describe("Each field before and after, for the first 5,000"),
});
export type Differences = z.infer<typeof differences>;

export const adoptionReport = differences
  .extend({
    version: z.int(),
    languages: z.array(z.string()).describe("Those that it can be adopted in"),
    joined: paths.describe("Tags that the user had at the same path, which now follow the ontology"),
    kept: paths.describe("Where a step was skipped, and the user's tree stays as it is"),
    keptBecause: z.array(z.string()).describe("For each of `kept`, what was skipped and why"),
  })
  .meta({ id: "AdoptionReport" });
export type AdoptionReport = z.infer<typeof adoptionReport>;

export const proposal = z
  .object({
    id: z.guid(),
    tagId: z.guid().nullable().describe("The ontology's tag, or null for a new one"),
    name: z.string(),
    changes: z.array(fieldChange),
    note: z.string(),
    author: z.string(),
    status: z.enum(["open", "accepted", "declined"]),
    answer: z.string(),
    createdAt: z.iso.datetime(),
  })
  .meta({ id: "Proposal" });
export type TagProposal = z.infer<typeof proposal>;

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
  /** How much each check finds, and whether that stops publishing. */
  checks: { check: Check; count: number; required: boolean }[];
  versions: VersionSummary[];
}
