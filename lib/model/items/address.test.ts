import { expect, test } from "vitest";
import { canonicalAddress, hostOf, nearAddress, readLine } from "./address";

test.each([
  ["https://example.org", "HTTPS://EXAMPLE.org:443/"],
  ["https://example.org/wiki/Kürbis", "https://example.org/wiki/K%c3%bcrbis"],
  ["https://bücher.example/%7Eme", "https://xn--bcher-kva.example/a/../~me"],
])("%s and %s are one address", (a, b) => expect(canonicalAddress(a)).toBe(canonicalAddress(b)));

test.each([
  ["http://www.example.org/a/?utm_source=x&id=1&fbclid=2", true],
  ["https://example.org/a?id=2", false],
  ["https://example.org/A?id=1", false],
  ["https://example.org:8443/a?id=1", false],
  ["https://example.org/a%2F?id=1", false],
])("%s is near https://example.org/a?id=1: %s", (url, near) => {
  const other = "https://example.org/a?id=1";
  expect([
    canonicalAddress(url) === canonicalAddress(other),
    nearAddress(url) === nearAddress(other),
  ]).toEqual([false, near]);
});

test.each([
  [" https://example.org/a_(b). ", "", "https://example.org/a_(b)."],
  ["Good bread: https://example.org/loaf.", "Good bread", "https://example.org/loaf"],
  ["A talk (https://example.org/talk)", "A talk", "https://example.org/talk"],
  ["- [A [b]](https://example.org/)", "A [b]", "https://example.org/"],
  ["www.example.org", "", "https://www.example.org"],
  ["example.org/page", "", "https://example.org/page"],
  ["Node.js", "Node.js", ""],
  ["javascript:alert(1)", "javascript:alert(1)", ""],
])("the line %s", (line, title, url) => expect(readLine(line)).toEqual({ title, url }));

test("a host with an accent is read the same after many other addresses", () => {
  const hosts = Array.from({ length: 50_000 }, () => hostOf("https://bücher.example/"));
  expect(new Set(hosts)).toEqual(new Set(["xn--bcher-kva.example"]));
});
