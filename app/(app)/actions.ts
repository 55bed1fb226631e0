"use server";

import { z } from "zod";
import type { Target } from "@/components/session/session";
import { submit } from "@/lib/commands/submit";
import { asUser } from "@/lib/http/action";
import { authorOf, checkSameUser } from "@/lib/http/caller";
import type { Result } from "@/lib/refusal";
import type { Sealed } from "@/lib/sync/protocol";
import type { Feed } from "@/lib/tree/change";
import { id } from "@/lib/tree/commands";
import { validate } from "@/lib/validate";

const targetShape = z.object({ userId: id, ontologyId: id.optional() });

/** Carries every command of the page. It revalidates nothing: the reply is the change itself. */
export async function submitCommand(target: Target, envelope: Sealed): Promise<Result<Feed>> {
  return asUser(async (caller) => {
    const { userId, ontologyId } = validate(targetShape, target);
    checkSameUser(caller, userId);
    return submit(await authorOf(caller, ontologyId), envelope);
  });
}
