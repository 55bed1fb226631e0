import { headers } from "next/headers";
import { PAGE_USER_HEADER } from "@/lib/model/protocol";
import type { Result } from "@/lib/model/refusal";
import { asResult } from "@/lib/server/db/errors";
import { checkAdmin, checkOrigin, identifyBySession, type Caller } from "./caller";

// The body of every server action. Next hides what an action throws, so a refusal goes back as a value.

export const asAnyone = <T>(work: (request: Headers) => Promise<T>): Promise<Result<T>> =>
  asResult(async () => {
    const request = await headers();
    checkOrigin(request);
    return work(request);
  });

export const asUser = <T>(work: (caller: Caller, request: Headers) => Promise<T>): Promise<Result<T>> =>
  asAnyone(async (request) => {
    const identify = await identifyBySession(request.get(PAGE_USER_HEADER) ?? "");
    return work(await identify(), request);
  });

export const asAdmin = <T>(work: (caller: Caller) => Promise<T>): Promise<Result<T>> =>
  asUser((caller) => {
    checkAdmin(caller);
    return work(caller);
  });
