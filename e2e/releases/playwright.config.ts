import base from "@/playwright.config";

export default { ...base, testDir: ".", testMatch: "record.ts" };
