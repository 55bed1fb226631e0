import type { ReactNode } from "react";
import { submitCommand } from "@/app/(app)/actions";
import { OfflineApp } from "@/components/workspace/offline-app";

/** The service worker keeps this page, and shows it in place of any that cannot be had. It holds nothing of any user. */
export default function OfflinePage(): ReactNode {
  return <OfflineApp submit={submitCommand} />;
}
