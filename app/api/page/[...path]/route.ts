import { pageEndpoints } from "@/lib/http/page-endpoints";
import { router } from "@/lib/http/router";

const handler = router("/api/page", pageEndpoints);

export { handler as GET, handler as POST };
