import fc from "fast-check";
import { tidy } from "@/lib/model/names";

const PIECES = [...'ab"\\>,#=-():. %_é東😀“”', " > ", "and", "or", "not", "kind:"];

/** Valid names, full of whatever some notation treats as syntax. */
export const awkwardName = fc
  .array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 6 })
  .map((pieces) => tidy(pieces.join("")))
  .filter(Boolean);
