import { linkdingHandler as handler } from "@/lib/server/http/linkding/handler";

export { handler as DELETE, handler as GET, handler as PATCH, handler as POST, handler as PUT };
