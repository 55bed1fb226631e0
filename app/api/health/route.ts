import { sql } from "drizzle-orm";
import { appDb } from "@/lib/server/db/connection";
import { databaseDown } from "@/lib/server/db/errors";
import { problemReply } from "@/lib/server/http/replies";

export const GET = (): Promise<Response> =>
  appDb()
    .execute(sql`select 1`)
    .then(
      () => Response.json({ status: "ok" }),
      () => problemReply(databaseDown()),
    );
