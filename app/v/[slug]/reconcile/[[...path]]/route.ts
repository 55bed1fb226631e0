import { reconcile } from "@/lib/server/http/public/reconcile";
import { forAnyone } from "@/lib/server/http/public/vocabulary";

interface Context {
  params: Promise<{ slug: string; path?: string[] }>;
}

const handler = (request: Request, { params }: Context): Promise<Response> =>
  forAnyone(async () => reconcile(request, (await params).slug, (await params).path));

export { handler as GET, handler as POST };

export const OPTIONS = (): Promise<Response> =>
  forAnyone(() => Promise.resolve(new Response(null, { status: 204 })));
