import NextAuth from "next-auth";
import type { NextRequest } from "next/server";
import { explain } from "@/lib/db/errors";
import { authOptions } from "@/lib/http/auth-options";
import { signedIn } from "@/lib/http/caller";
import { problemReply } from "@/lib/http/replies";
import { Refusal } from "@/lib/refusal";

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
