import { CloudOff } from "lucide-react";
import type { ReactNode } from "react";
import { Empty } from "@/components/ui/notices";
import { isPassing } from "@/lib/client/http";
import { Refusal } from "@/lib/model/refusal";

export const whyNotLoaded = (error: unknown): string =>
  (error instanceof Refusal ? error.message : "Tagtree cannot be reached. Check the connection.") +
  (isPassing(error) ? " This page keeps trying." : "");

export const NotLoaded = ({ what, error }: { what: string; error: unknown }): ReactNode => (
  <Empty icon={CloudOff} title={`${what} could not be loaded`}>
    {whyNotLoaded(error)}
  </Empty>
);
