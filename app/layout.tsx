import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Toasts } from "@/components/layout/toasts";
import { ANNOUNCER_ID } from "@/components/ui/announce";
import "./globals.css";

// Each response has its own nonce, so no page can be rendered ahead of time.
export const dynamic = "force-dynamic";

export const metadata: Metadata = {
  robots: "noindex",
  icons: { icon: "/icon.svg", apple: "/icons/192.png" },
};

export default function RootLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <html lang="en">
      <body>
        {children}
        <Toasts />
        <div id={ANNOUNCER_ID} role="status" aria-live="polite" className="sr-only" />
      </body>
    </html>
  );
}
