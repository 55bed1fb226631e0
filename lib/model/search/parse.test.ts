import fc from "fast-check";
import { expect, test } from "vitest";
import { Refusal } from "@/lib/model/refusal";
import { awkwardName } from "@/lib/model/testing/awkward-name";
import { parseQuery } from "./parse";
import { printQuery } from "./print";
import type { Query } from "./query";

const withoutSpans = (query: Query) =>
  JSON.parse(JSON.stringify(query, (key, value) => (key === "span" ? undefined : value)));

test.each([
  ["a b or c", "(a b) or c"],
  ["a or b and not c", "a or (b (-c))"],
  ["-#a #b", "(not #a) and #b"],
  ["A OR b", "A or b"],
])("%s binds as %s", (text, explicit) => {
  expect(withoutSpans(parseQuery(text))).toEqual(withoutSpans(parseQuery(explicit)));
});

test.each([
  ["#ruby", { type: "tag", path: ["ruby"], rooted: false, direct: false }],
  ['#="programming > ruby"', { type: "tag", path: ["programming", "ruby"], rooted: true, direct: true }],
  ['#"> ruby"', { type: "tag", path: ["ruby"], rooted: true, direct: false }],
  ["#C#", { type: "tag", path: ["C#"], rooted: false, direct: false }],
  ['"or"', { type: "text", text: "or" }],
  ["“raised bed”", { type: "text", text: "raised bed" }],
  ["#„my tag“", { type: "tag", path: ["my tag"], rooted: false, direct: false }],
  ["e-mail", { type: "text", text: "e-mail" }],
  ["https://example.org", { type: "text", text: "https://example.org" }],
  ['list:"To read"', { type: "field", field: "list", value: "To read" }],
])("%s is one term", (text, term) => {
  expect(withoutSpans(parseQuery(text))).toEqual(term);
});

test.each([
  ['a "bc', /quote is never closed/, 2],
  ["a (b", /parenthesis is never closed/, 2],
  ["a b)", /never opened/, 3],
  ["a or", /stops short/, 2],
  ["a or and b", /must come before/, 5],
  ["x #", /name is missing/, 2],
  ["is:cool", /untagged/, 0],
  ["a before:2024-02-30", /takes a date/, 2],
  [`${"(".repeat(33)}a${")".repeat(33)}`, /nest 32 deep/, 33],
])("%s is refused at its place", (text, message, start) => {
  expect(() => parseQuery(text)).toThrow(message);
  expect(() => parseQuery(text)).toThrow(
    expect.objectContaining({ hints: { span: expect.objectContaining({ start }) } }),
  );
});

test("a query can be 2,000 characters long", () => {
  expect(parseQuery("a".repeat(2000))).toMatchObject({ type: "text" });
  expect(() => parseQuery("a".repeat(2001))).toThrow(/longer than 2,000/);
});

const { query } = fc.letrec<{ query: Query }>((tie) => ({
  query: fc.oneof(
    { maxDepth: 3 },
    fc
      .record({
        path: fc.array(awkwardName, { minLength: 1, maxLength: 3 }),
        rooted: fc.boolean(),
        direct: fc.boolean(),
      })
      .map((term): Query => ({ type: "tag", ...term, rooted: term.rooted || term.path.length > 1 })),
    awkwardName.map((text): Query => ({ type: "text", text })),
    awkwardName.map((value): Query => ({ type: "field", field: "list", value })),
    tie("query").map((part): Query => ({ type: "not", part })),
    fc.record({
      type: fc.constantFrom("and", "or"),
      parts: fc.array(tie("query"), { minLength: 2, maxLength: 3 }),
    }),
  ),
}));

test("any query reads back as it was printed, whatever its names hold", () => {
  fc.assert(
    fc.property(query, (given) => {
      expect(withoutSpans(parseQuery(printQuery(given)))).toEqual(withoutSpans(given));
    }),
    { seed: 1, numRuns: 5000 },
  );
});

test("any text gives a query or a refusal", () => {
  fc.assert(
    fc.property(fc.array(awkwardName), (pieces) => {
      try {
        expect(parseQuery(pieces.join(" "))).toHaveProperty("type");
      } catch (error) {
        expect(error).toBeInstanceOf(Refusal);
      }
    }),
    { seed: 1, numRuns: 3000 },
  );
});
