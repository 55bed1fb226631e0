import type { ReactNode } from "react";
import { Logo } from "@/components/ui/logo";

interface AuthFrameProps {
  title: string;
  intro?: string;
  footer?: ReactNode;
  children?: ReactNode;
}

/** The frame of the pages that come before signing in. */
export const AuthFrame = ({ title, intro, footer, children }: AuthFrameProps): ReactNode => (
  <main className="grid min-h-dvh content-start justify-items-center gap-5 bg-side px-4 pt-[12vh] pb-10">
    <title>{`${title} · Tagtree`}</title>
    <p className="flex items-center gap-2 text-lg font-semibold">
      <Logo />
      Tagtree
    </p>
    <div className="grid w-full max-w-sm grid-cols-1 gap-5 rounded-xl border bg-page p-6">
      <div>
        <h1 className="text-base font-semibold">{title}</h1>
        {intro && <p className="mt-1 text-muted">{intro}</p>}
      </div>
      {children}
    </div>
    {footer && <p className="max-w-sm text-center text-muted">{footer}</p>}
  </main>
);
