import { pageEndpoints } from "@/lib/http/page-endpoints";
import { router } from "@/lib/http/router";

const handler = router("/api/page", pageEndpoints, { pagesOnly: true });

export { handler as GET, handler as POST };
