import { download, forAnyone } from "@/lib/server/http/public/vocabulary";

export const GET = (request: Request, { params }: { params: Promise<{ slug: string }> }): Promise<Response> =>
  forAnyone(async () => download(request, (await params).slug));
