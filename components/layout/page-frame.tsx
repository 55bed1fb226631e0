import { ArrowLeft } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { buttonStyle } from "@/components/ui/button";
import { AccountMenu } from "./account";

interface PageFrameProps {
  title: string;
  intro: string;
  action?: ReactNode;
  children: ReactNode;
}

/** A page beside the workspace: one column, and a way back. */
export const PageFrame = ({ title, intro, action, children }: PageFrameProps): ReactNode => (
  <>
    <title>{`${title} · Tagtree`}</title>
    <header className="flex h-12 items-center justify-between border-b px-2">
      <Link href="/" className={buttonStyle("quiet")}>
        <ArrowLeft />
        Your tags
      </Link>
      <AccountMenu />
    </header>
    <main className="mx-auto grid max-w-3xl grid-cols-1 gap-5 px-4 pt-8 pb-16">
      <div className="flex flex-wrap items-start justify-between gap-3">
        <div className="min-w-56 flex-1">
          <h1 className="text-xl font-semibold">{title}</h1>
          <p className="mt-1 wrap-anywhere text-muted">{intro}</p>
        </div>
        {action}
      </div>
      {children}
    </main>
  </>
);

export const Card = ({
  title,
  intro,
  children,
}: {
  title: string;
  intro?: ReactNode;
  children?: ReactNode;
}): ReactNode => (
  <section aria-label={title} className="rounded-xl border p-4 sm:p-5">
    <h2 className="text-[0.95rem] font-semibold">{title}</h2>
    {intro && <p className="mt-0.5 text-muted">{intro}</p>}
    <div className="mt-4 grid grid-cols-1 gap-4 empty:hidden">{children}</div>
  </section>
);
