import Link from "next/link";
import type { ReactNode } from "react";
import { AuthFrame } from "@/components/layout/auth-frame";
import { buttonStyle } from "@/components/ui/button";

export default function NotFound(): ReactNode {
  return (
    <AuthFrame
      title="There is nothing here"
      intro="The address may be mistyped, or what it led to may have been deleted."
    >
      <Link href="/" className={buttonStyle("primary")}>
        Go to your tags
      </Link>
    </AuthFrame>
  );
}
