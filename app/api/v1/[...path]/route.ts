import { apiEndpoints } from "@/lib/server/http/api";
import { router } from "@/lib/server/http/router";

const handler = router("/api/v1", apiEndpoints);

export { handler as DELETE, handler as GET, handler as PATCH, handler as POST, handler as PUT };
