import { sql } from "drizzle-orm";
import { appDb } from "@/lib/db/connection";
import { databaseDown } from "@/lib/db/errors";
import { problemReply } from "@/lib/http/replies";

export const GET = (): Promise<Response> =>
  appDb()
    .execute(sql`select 1`)
    .then(
      () => Response.json({ status: "ok" }),
      () => problemReply(databaseDown()),
    );
