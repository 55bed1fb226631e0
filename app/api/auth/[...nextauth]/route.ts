import NextAuth from "next-auth";
import type { NextRequest } from "next/server";
import { Refusal } from "@/lib/model/refusal";
import { explain } from "@/lib/server/db/errors";
import { authOptions } from "@/lib/server/http/auth-options";
import { signedIn } from "@/lib/server/http/caller";
import { problemReply } from "@/lib/server/http/replies";

async function handler(
  request: NextRequest,
  context: { params: Promise<{ nextauth: string[] }> },
): Promise<Response> {
  // next-auth would drop the cookie even if it is another account's, or if its session cannot be ended just now.
  if (request.method === "POST" && request.nextUrl.pathname.endsWith("/signout")) {
    const caller = await signedIn().catch(explain);
    if (caller instanceof Refusal && (caller.code !== "unauthorized" || caller.hints.otherAccount))
      return problemReply(caller);
  }
  return NextAuth(request, context, authOptions()) as Promise<Response>;
}

export { handler as GET, handler as POST };
