import { readFileSync } from "node:fs";
import path from "node:path";

/** How many tags each level of the Shopify taxonomy has. */
const LEVELS = [26, 213, 1551, 4265, 3084, 1160, 256, 40];

/** A taxonomy of the same size and depth, with the two branches that tests name. */
function lookAlike() {
  const levels: string[][] = [
    ["Hardware", "Home & Garden", ...Array.from({ length: LEVELS[0]! - 2 }, (_, n) => `Department ${n}`)],
  ];
  const kitchen = ["Home & Garden > Kitchen & Dining"];
  for (let n = 0; kitchen.length < 652; n++)
    kitchen.push(n < 30 ? `${kitchen[0]} > Kitchenware ${n}` : `${kitchen[1 + (n % 30)]} > Utensil ${n}`);
  const taken = [0, 1, 30, 621];
  for (let depth = 1; depth < LEVELS.length; depth++) {
    const above = levels[depth - 1]!;
    levels.push(
      Array.from(
        { length: LEVELS[depth]! - (taken[depth] ?? 0) },
        (_, n) => `${above[n % above.length]} > Category ${depth}.${n}`,
      ),
    );
  }
  return `${[...levels.flat(), ...kitchen].sort().join("\n")}\n`;
}

/** 109 tags under 17 roots, in the shape of the Haystack ontology. */
const ontologyLookAlike = () =>
  Array.from({ length: 17 }, (_, root) => {
    const children = Array.from(
      { length: root < 7 ? 6 : 5 },
      (_, n) => `    part${root}x${n}:\n      description: A part\n`,
    );
    return `${["site", "equip"][root] ?? `group${root}`}:\n  description: A group\n  children:\n${children.join("")}`;
  }).join("");

/** The few concepts of the astronomy thesaurus that tests name. */
const thesaurusLookAlike = () => {
  const concept = (id: number, name: string, more = "") =>
    `<s:Concept r:about="http://astrothesaurus.org/uat/${id}"><s:prefLabel xml:lang="en">${name}</s:prefLabel>${more}</s:Concept>`;
  const under = '<s:broader r:resource="http://astrothesaurus.org/uat/343"/>';
  return `<r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:s="http://www.w3.org/2004/02/skos/core#">
    ${concept(343, "Cosmology") + concept(351, "Dark energy", under) + concept(353, "Dark matter", under) + concept(1323, "Quintessence", under)}
  </r:RDF>`;
};

function file(name: string, generate: () => string) {
  const folder = process.env.TAGTREE_CORPUS;
  return {
    name,
    mimeType: "text/plain",
    buffer: folder ? readFileSync(path.join(folder, name)) : Buffer.from(generate()),
  };
}

// The real files where TAGTREE_CORPUS names their folder, and else generated ones of the same shape.
export const shopify = () => file("shopify-categories.txt", lookAlike);
export const haystack = () => file("haystack-ontology.yml", ontologyLookAlike);
export const thesaurus = () => file("astronomy-thesaurus.rdf", thesaurusLookAlike);
