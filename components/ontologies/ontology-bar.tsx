import { ArrowLeft } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { buttonStyle } from "@/components/ui/button";
import { Badge } from "@/components/ui/notices";

/** The start of the bar, on the pages of one ontology. */
export const OntologyBar = ({ name, state }: { name: string; state: string }): ReactNode => (
  <div className="flex min-w-0 items-center gap-2 md:-ml-2">
    <title>{`${name} · Tagtree`}</title>
    <Link
      href="/ontologies"
      aria-label="All ontologies"
      title="All ontologies"
      className={buttonStyle("quiet")}
    >
      <ArrowLeft />
    </Link>
    <span className="truncate font-medium">{name}</span>
    <Badge>{state}</Badge>
  </div>
);
