import { z } from "zod";
import { groupBy } from "@/lib/model/collections";
import { REFUSAL_STATUS } from "@/lib/model/refusal";
import type { Endpoint } from "@/lib/server/http/endpoint";
import { isIdParam, splitRoute } from "@/lib/server/http/router";

type Json = Record<string, unknown>;

const problem = z
  .object({
    title: z.string(),
    status: z.int(),
    code: z.enum(Object.keys(REFUSAL_STATUS)),
    detail: z.string(),
  })
  .meta({ id: "Problem" });

const FILE = { "application/octet-stream": { schema: { type: "string", format: "binary" } } };
const UUID = { type: "string", format: "uuid" };

export function openApiDocument(sections: Record<string, readonly Endpoint[]>): Json {
  const schemas: Json = {};

  /** Named schemas move to the document's components. */
  function schemaOf(schema: z.ZodType, io: "input" | "output"): Json {
    const text = JSON.stringify(z.toJSONSchema(z.object({ value: schema }), { io }));
    const { $defs, properties } = JSON.parse(text.replaceAll("#/$defs/", "#/components/schemas/")) as {
      $defs?: Json;
      properties: { value: Json };
    };
    Object.assign(schemas, $defs);
    return properties.value;
  }

  const contentOf = (schema: z.ZodType | "file", io: "input" | "output"): Json =>
    schema === "file" ? FILE : { "application/json": { schema: schemaOf(schema, io) } };

  function parametersOf(endpoint: Endpoint): Json[] {
    const { method, path } = splitRoute(endpoint);
    const inPath = (path.match(/(?<=:)\w+/g) ?? []).map((name) => ({
      name,
      in: "path",
      required: true,
      schema: isIdParam(name) ? UUID : { type: "string" },
    }));
    const inQuery = Object.entries<z.ZodType>(endpoint.query?.shape ?? {}).map(([name, schema]) => ({
      name,
      in: "query",
      required: !schema.safeParse(undefined).success,
      schema: schemaOf(schema, "output"),
    }));
    const draft = {
      name: "ontology",
      in: "query",
      description: "For admins: work on this ontology's draft",
      schema: UUID,
    };
    const key = {
      name: "Idempotency-Key",
      in: "header",
      description: "Makes a retry safe",
      schema: { type: "string" },
    };
    return [...inPath, ...inQuery, ...(endpoint.drafts ? [draft] : []), ...(method === "GET" ? [] : [key])];
  }

  function operationOf(endpoint: Endpoint, section: string): Json {
    const { summary, adminOnly, body, reply, status = 200 } = endpoint;
    return {
      summary: adminOnly ? `${summary} (admins)` : summary,
      tags: [section],
      parameters: parametersOf(endpoint),
      requestBody: body && { content: contentOf(body, "input") },
      responses: {
        [reply ? status : 204]: { description: "Done", content: reply && contentOf(reply, "output") },
        default: {
          description: "Refused",
          content: { "application/problem+json": { schema: schemaOf(problem, "output") } },
        },
      },
    };
  }

  const operations = Object.entries(sections).flatMap(([section, endpoints]) =>
    endpoints.map((endpoint) => ({ ...splitRoute(endpoint), operation: operationOf(endpoint, section) })),
  );
  const paths = [...groupBy(operations, ({ path }) => path.replace(/:(\w+)/g, "{$1}"))].map(
    ([path, group]) =>
      [
        path,
        Object.fromEntries(group.map(({ method, operation }) => [method.toLowerCase(), operation])),
      ] as const,
  );
  return {
    openapi: "3.1.0",
    info: { title: "Tagtree", version: "1" },
    servers: [{ url: "/api/v1" }],
    security: [{ token: [] }],
    paths: Object.fromEntries(paths),
    components: { schemas, securitySchemes: { token: { type: "http", scheme: "bearer" } } },
  };
}
