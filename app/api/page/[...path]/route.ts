import { pageEndpoints } from "@/lib/server/http/page-endpoints";
import { router } from "@/lib/server/http/router";

const handler = router("/api/page", pageEndpoints, { pagesOnly: true });

export { handler as GET, handler as POST };
