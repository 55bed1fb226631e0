"use server";

import { submit } from "@/lib/commands/submit";
import { asUser } from "@/lib/http/action";
import { authorOf } from "@/lib/http/caller";
import type { Result } from "@/lib/refusal";
import type { Sealed } from "@/lib/sync/protocol";
import type { Feed } from "@/lib/tree/change";
import { id } from "@/lib/tree/commands";
import { validate } from "@/lib/validate";

/** Carries every command of the page. It revalidates nothing: the reply is the change itself. */
export async function submitCommand(ontologyId: string | null, envelope: Sealed): Promise<Result<Feed>> {
  return asUser(async (caller) =>
    submit(await authorOf(caller, validate(id.nullable(), ontologyId) ?? undefined), envelope),
  );
}
