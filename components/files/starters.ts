import { upload } from "./upload";

/** Files in public/starters. */
export const STARTERS = {
  example: "example.json",
  programming: "programming-topics.yaml",
  equipment: "building-equipment.yaml",
} as const;

export async function importStarter(name: string, ontology?: string, key?: string): Promise<void> {
  const response = await fetch(`/starters/${name}`);
  await upload(await response.blob(), { name, ontology }, { key });
}
