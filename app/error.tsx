"use client";

import type { ReactNode } from "react";
import { AuthFrame } from "@/components/layout/auth-frame";
import { Button } from "@/components/ui/button";

export default function Failure(): ReactNode {
  return (
    <AuthFrame
      title="This page could not be shown"
      intro="The database may be restarting. Changes that were waiting to be saved are kept in this browser."
    >
      <Button tone="primary" onClick={() => location.reload()}>
        Try again
      </Button>
    </AuthFrame>
  );
}
