import { z } from "zod";
import { endpoint, type Endpoint } from "@/lib/server/http/endpoint";
import { fileEndpoints } from "./files";
import { historyEndpoints } from "./history";
import { itemEndpoints } from "./items";
import { listEndpoints } from "./lists";
import { ontologyEndpoints } from "./ontologies";
import { openApiDocument } from "./openapi";
import { suggestionEndpoints } from "./suggestions";
import { tagEndpoints } from "./tags";

const sections: Record<string, Endpoint[]> = {
  Tags: tagEndpoints,
  History: historyEndpoints,
  Items: itemEndpoints,
  Lists: listEndpoints,
  Suggestions: suggestionEndpoints,
  Files: fileEndpoints,
  Ontologies: ontologyEndpoints,
  About: [
    endpoint({ route: "GET /openapi.json", summary: "This document", reply: z.looseObject({}) }, () =>
      Promise.resolve(openApiDocument(sections)),
    ),
  ],
};

/** The contract with scripts, served under /api/v1. */
export const apiEndpoints = Object.values(sections).flat();
