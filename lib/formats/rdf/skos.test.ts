import { describe, expect, test } from "vitest";
import { readOutline } from "@/lib/formats/read";
import {
  bytesOf,
  lines,
  linksOf,
  outlineOf,
  pathsOf,
  read,
  refusalOf,
  write,
} from "@/lib/formats/testing/files";
import { NAMESPACES } from "./rdf-resources";

/** The statements start on line 2. */
const turtle = (...statements: string[]): string =>
  lines(
    "@prefix : <http://e.org/> . @prefix s: <http://www.w3.org/2004/02/skos/core#> . " +
      "@prefix xl: <http://www.w3.org/2008/05/skos-xl#> . @prefix owl: <http://www.w3.org/2002/07/owl#> . " +
      "@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .",
    ...statements,
  );

const concept = (name: string, rest = ""): string =>
  `:${name} a s:Concept ; s:prefLabel "${name}" ; ${rest} .`;

describe("labels", () => {
  test.each([
    ['"x"@de, "y", "z"@en-GB, "best"@en', undefined],
    ['"x"@de, "y", "best"@en-GB', undefined],
    ['"x"@de, "best"', undefined],
    ['"x"@fr, "best"@de', undefined],
    ['"x"@en, "best"@de-CH', "de"],
    ['"x"@pt, "best"@pt-BR', "pt_BR"],
    ['"x"@ar, "best"@en', "de"],
  ])("of %s in %s the name is the best", async (labels, language) => {
    expect(pathsOf(await read(turtle(`:a a s:Concept ; s:prefLabel ${labels} .`), { language }))).toEqual([
      "best",
    ]);
  });

  test("synonyms and the description follow the language, and all languages are listed", async () => {
    const file = turtle(
      ':a a s:Concept ; s:prefLabel "Dog"@en, "Hund"@de ; s:altLabel "Hound"@en, "Köter"@de ;',
      's:hiddenLabel "Hunt"@de ; s:definition "Barks"@en, "Bellt"@de .',
    );
    expect(await readOutline(bytesOf(file), { language: "de" })).toMatchObject({
      languages: ["de", "en"],
      outline: {
        tags: [
          { name: "Hund", synonyms: ["Köter", "Hunt"], description: "Bellt", sourceId: "http://e.org/a" },
        ],
      },
    });
  });

  test("a label may be a resource, or missing", async () => {
    const outline = await read(
      turtle(':a a s:Concept ; xl:prefLabel [ xl:literalForm "Cat"@en ] .', ":bare a s:Concept ."),
    );
    expect([pathsOf(outline), outline.warnings]).toEqual([
      ["Cat", "bare"],
      [expect.stringMatching(/^Line 3: A concept has no label/)],
    ]);
  });
});

describe("hierarchy", () => {
  test.each([
    [concept("a"), concept("b"), concept("c", "s:broader :a, :b")],
    [concept("b"), concept("c", "s:broader :b, :a"), concept("a")],
    [concept("b", "s:narrower :c"), concept("a", "s:narrower :c"), concept("c", "s:broader :b")],
  ])("the home does not depend on how the file is written (%#)", async (...statements) => {
    const outline = await read(turtle(...statements));
    expect([pathsOf(outline).sort(), linksOf(outline)]).toEqual([["a", "a > c", "b"], ["c -> b"]]);
  });

  test("a concept needs no type, whichever end states its link", async () => {
    const outline = await read(
      turtle(
        ':a s:prefLabel "a" .',
        ':b s:prefLabel "b" ; s:broader :a ; s:narrower :c .',
        ':c s:prefLabel "c" .',
        ':other s:prefLabel "other" .',
      ),
    );
    expect([pathsOf(outline), outline.warnings]).toEqual([["a", "a > b", "a > b > c"], []]);
  });

  test("a cycle is left by another parent where there is one", async () => {
    const outline = await read(
      turtle(concept("a", "s:broader :b"), concept("b", "s:broader :a, :top"), concept("top")),
    );
    expect(pathsOf(outline)).toEqual(["top", "top > b", "top > b > a"]);
    expect(outline.warnings).toEqual([
      "Line 3: Putting “b” under “a” would close a cycle; that link was left out.",
    ]);
  });

  test("deprecated concepts are skipped and counted, and missing ones named", async () => {
    const outline = await read(
      turtle(
        concept("old", "owl:deprecated true"),
        concept("a", "owl:deprecated false ; s:broader :old, :gone"),
      ),
    );
    expect(pathsOf(outline)).toEqual(["a"]);
    expect(outline.warnings).toEqual([
      "Line 2: Skipped 1 deprecated concept.",
      "Line 3: The parent “http://e.org/old” is deprecated; that link was left out.",
      "Line 3: The parent “http://e.org/gone” is not in the file; that link was left out.",
    ]);
  });

  test("named classes are read, and a concept does not hide them", async () => {
    const classes = [
      ':a a owl:Class ; rdfs:label "Equip" ; rdfs:comment "A thing" ; rdfs:subClassOf owl:Thing .',
      ':b a owl:Class ; rdfs:label "Pump" ; rdfs:subClassOf :a, [ a owl:Class ] .',
    ];
    expect((await read(turtle(...classes))).tags).toMatchObject([
      { name: "Equip", description: "A thing" },
      { name: "Pump", parent: 0 },
    ]);
    expect(pathsOf(await read(turtle(...classes, concept("c"))))).toEqual(["Equip", "Equip > Pump", "c"]);
  });

  test("an export keeps the IRI that a tag came with", () => {
    const file = write(
      outlineOf([
        { name: "a", sourceId: "http://e.org/a" },
        { name: "b", parent: 0 },
      ]),
      "skos",
    );
    expect(file).toContain("skos:broader <http://e.org/a>");
  });
});

test.each([
  [
    "RDF/XML without a declaration",
    `<r:RDF\n xmlns:r="${NAMESPACES.rdf}"><Concept xmlns="${NAMESPACES.skos}" r:about="x:a"/></r:RDF>`,
  ],
  ["N-Triples", `<x:a> <${NAMESPACES.rdf}type> <${NAMESPACES.skos}Concept> .`],
])("%s is recognised", async (_, file) => {
  expect(pathsOf(await read(file))).toEqual(["a"]);
});

describe("refusals", () => {
  const xml = (entities: string, body: string): string =>
    lines(
      '<?xml version="1.0"?>',
      `<!DOCTYPE r:RDF [${entities}]>`,
      '<r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#">',
      body,
      "</r:RDF>",
    );

  test.each([
    ["an outside entity", xml('<!ENTITY a SYSTEM "other.txt">', "&a;"), /^invalid: Line 2: .* another file/],
    [
      "entities of entities",
      xml('<!ENTITY a "x"><!ENTITY b "&a;&a;">', "&b;"),
      /^too_large: Line 2: XML entities/,
    ],
    [
      "a long entity used often",
      xml(`<!ENTITY a "${"x".repeat(30_000)}">`, "&a;".repeat(10_000)),
      /^too_large: .* could expand/,
    ],
    [
      "a long entity with a bracket in it",
      xml(`<!ENTITY a "<${"x".repeat(30_000)}">`, "&a;".repeat(10_000)),
      /^too_large: .* could expand/,
    ],
    [
      "a long entity after a comment that opens a quote",
      xml(`<!-- <!ENTITY b " --><!ENTITY a "${"x".repeat(30_000)}">`, "&a;".repeat(10_000)),
      /^too_large: .* could expand/,
    ],
    [
      "a long text that many concepts share",
      turtle(
        `:text xl:literalForm "${"x".repeat(300_000)}" .`,
        ...Array.from({ length: 1000 }, (_, index) => concept(`c${index}`, "s:definition :text")),
      ),
      /^too_large: Line \d+: The labels .* share/,
    ],
    ["malformed XML", xml("", "<r:Description></r:Bag>"), /^invalid: Line 4: The RDF\/XML is malformed/],
    ["malformed Turtle", turtle(concept("a"), ":b unknown:c :d ."), /^invalid: Line 3: .*Undefined prefix/],
    ["endless nesting", turtle(`:a :b ${"(".repeat(300)}`), /^too_large: Line 2: The RDF is nested/],
    ["RDF about something else", turtle(":a :likes :b ."), /holds no tags or items/],
  ])("%s", async (_, file, cause) => {
    expect(await refusalOf(file)).toMatch(cause);
  });
});
