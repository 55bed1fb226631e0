import { EventEmitter } from "node:events";
import { Parser, type Quad, type Token } from "n3";
import { RdfXmlParser } from "rdfxml-streaming-parser";
import { lineCounter } from "@/lib/formats/lines";
import { invalidAt, reasonOf, tooLargeAt } from "@/lib/formats/messages";
import { LIMITS } from "@/lib/model/limits";
import { Refusal } from "@/lib/model/refusal";

/** Stands in for the address of a file that uses relative IRIs. Nothing is fetched from it. */
export const BASE_IRI = "file:///";
const MAX_NESTING = 4 * LIMITS.levels;

export interface Term {
  termType: string;
  value: string;
  language?: string;
  datatype?: { value: string };
}

export type TripleVisitor = (subject: Term, predicate: Term, object: Term, line: number) => void;

/** XML opens with a declaration, a comment or an element; `<urn:a> …` is Turtle. */
export const isXml = (source: string): boolean => /^\s*<(?:[?!]|[\w:.-]+\s)/.test(source);

export function eachTriple(source: string, visit: TripleVisitor): void {
  if (isXml(source)) new XmlTriples(source, visit).read();
  else eachTurtleTriple(source, visit);
}

function checkNesting(depth: number, line: number): void {
  if (depth > MAX_NESTING) throw tooLargeAt(line, `The RDF is nested more than ${MAX_NESTING} deep.`);
}

function eachTurtleTriple(source: string, visit: TripleVisitor): void {
  let line = 1;
  let depth = 0;
  const callbacks = {
    onToken: (token: Token): void => {
      line = token.line;
      if (token.type === "[" || token.type === "(" || token.type === "<<") checkNesting(++depth, line);
      if (token.type === "]" || token.type === ")" || token.type === ">>") depth--;
    },
    onQuad: (error: (Error & { context?: { line: number } }) | null, quad: Quad | null): void => {
      if (error) {
        const reason = reasonOf(error).replace(/ on line \d+$/, "");
        throw invalidAt(error.context?.line ?? line, `The Turtle is malformed or cut off: ${reason}.`);
      }
      if (quad) visit(quad.subject, quad.predicate, quad.object, line);
    },
  };
  // Given a string, the parser would call back from a later task, where a refusal could not be caught.
  const input = new EventEmitter();
  const parser = new Parser({ baseIRI: BASE_IRI, blankNodePrefix: "b" });
  parser.parse(input, callbacks);
  input.emit("data", source);
  input.emit("end");
}

/** Adds what the parser lacks: lines, limits, and noticing that the file stops short. */
class XmlTriples extends RdfXmlParser {
  private line = 1;
  private depth = 0;
  private text = "";

  constructor(
    private readonly source: string,
    private readonly visit: TripleVisitor,
  ) {
    super({ baseIRI: BASE_IRI, validateUri: false, allowDuplicateRdfIds: true });
  }

  read(): void {
    const fail = (error?: Error | null): void => {
      if (!error) return;
      if (error instanceof Refusal) throw error;
      throw invalidAt(this.line, `The RDF/XML is malformed: ${reasonOf(error).replace(/^\d+:\d+: /, "")}.`);
    };
    this.on("error", fail);
    const lineAt = lineCounter(this.source);
    for (const { 0: text, index } of this.source.matchAll(/\S[^\n]*\s*/g)) {
      this.line = lineAt(index);
      this._transform(text, "utf8", fail);
    }
    if (this.depth > 0) throw invalidAt(this.line, "The RDF/XML is cut off.");
  }

  protected override onTag(element: Parameters<RdfXmlParser["onTag"]>[0]): void {
    checkNesting(++this.depth, this.line);
    this.flushText();
    super.onTag(element);
  }

  protected override onCloseTag(): void {
    this.depth--;
    this.flushText();
    super.onCloseTag();
  }

  /** The parser would keep only the last piece of text that a comment or CDATA divides. */
  protected override onText(text: string): void {
    this.text += text;
  }

  protected override emitTriple(subject: Term, predicate: Term, object: Term): void {
    this.visit(subject, predicate, object, this.line);
  }

  /** Entities that abbreviate an IRI are common. Any that reach outside or multiply are refused. */
  protected override onDoctype(doctype: string): void {
    let longest = 0;
    // Names and values end where they do for the parser, and no match consumes the start of another.
    for (const [, external, value = ""] of doctype.matchAll(
      /<!ENTITY(?=\s+(?:%\s+)?\S+\s+(?:(SYSTEM|PUBLIC)|["']([^"']*)))/g,
    )) {
      if (external) throw invalidAt(this.line, "An XML entity refers to another file, which is never read.");
      if (/&\w/.test(value))
        throw tooLargeAt(this.line, "XML entities that expand other entities are not read.");
      longest = Math.max(longest, value.length);
    }
    const references = this.source.length - this.source.replaceAll("&", "").length;
    if (longest * references > LIMITS.unpackedBytes) {
      throw tooLargeAt(this.line, "The XML entities could expand to more than 200 MB.");
    }
    super.onDoctype(doctype);
  }

  private flushText(): void {
    if (this.text) super.onText(this.text);
    this.text = "";
  }
}
