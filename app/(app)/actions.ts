"use server";

import type { Feed } from "@/lib/model/change";
import type { Sealed } from "@/lib/model/protocol";
import type { Result } from "@/lib/model/refusal";
import { id } from "@/lib/model/shapes";
import { validate } from "@/lib/model/validate";
import { submit } from "@/lib/server/commands/submit";
import { asUser } from "@/lib/server/http/action";
import { authorOf } from "@/lib/server/http/caller";

/** Carries every command of the page. It revalidates nothing: the reply is the change itself. */
export async function submitCommand(ontologyId: string | null, envelope: Sealed): Promise<Result<Feed>> {
  return asUser(async (caller) =>
    submit(await authorOf(caller, validate(id.nullable(), ontologyId) ?? undefined), envelope),
  );
}
