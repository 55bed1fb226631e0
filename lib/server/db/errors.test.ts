import { expect, test } from "vitest";
import { explain } from "./errors";

test.each([
  "ECONNREFUSED",
  "ENOTFOUND",
  "EAI_AGAIN",
  "ENETUNREACH",
  "ENOENT",
  "QUEUE_TIMEOUT",
  "53100",
  "57P03",
  "25006",
  "55P03",
])("%s is `busy`, so that the page keeps its work and tries again", (code) => {
  expect(explain(new Error("A query failed", { cause: Object.assign(new Error(), { code }) })).code).toBe(
    "busy",
  );
});
