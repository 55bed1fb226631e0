"use client";

import { Check, CloudOff, LoaderCircle } from "lucide-react";
import Link from "next/link";
import { useEffect, useState, type ReactNode } from "react";
import { useDrafts, type DraftItem } from "@/components/sync/drafts";
import { useStore, useSync } from "@/components/sync/provider";
import { buttonStyle } from "@/components/ui/button";
import { Empty, ErrorNote, Loading, Note } from "@/components/ui/notices";
import { ItemForm } from "./item-form";
import { useSavedAt } from "./item-queries";

function Outcome({ saved }: { saved: boolean }): ReactNode {
  const { target } = useSync();
  const sending = useStore(({ pending }) => pending.length > 0);
  const drafts = useDrafts(target.userId);
  const [earlier] = useState(drafts.length);
  const refusal = drafts.length > earlier ? drafts[0]?.reason : undefined;
  useEffect(() => {
    if (sending || refusal || !opener) return;
    const timer = setTimeout(close, 600);
    return () => clearTimeout(timer);
  }, [sending, refusal]);

  if (refusal)
    return <ErrorNote>It was not saved. {refusal} What you typed is under Drafts in Tagtree.</ErrorNote>;
  const open = (
    <Link href="/" className={buttonStyle()}>
      Open Tagtree
    </Link>
  );
  return sending ? (
    <Empty icon={navigator.onLine ? LoaderCircle : CloudOff} title="Saving…">
      If you close this window now, it is sent when you next open Tagtree.
    </Empty>
  ) : (
    <Empty icon={Check} title={saved ? "Saved" : "Nothing was saved"} actions={open}>
      You can close this window.
    </Empty>
  );
}

/** The bookmarklet's form. An address that is saved already opens that item. */
export function Capture({ page }: { page: Pick<DraftItem, "title" | "url" | "body"> }): ReactNode {
  const { data: card, isLoading } = useSavedAt(page.url);
  const [saved, setSaved] = useState<boolean>();
  if (saved !== undefined) return <Outcome saved={saved} />;
  if (isLoading) return <Loading>Looking for this address…</Loading>;
  if (!card) return <ItemForm startAtTags start={page} onDone={setSaved} />;
  const body = card.body.includes(page.body) ? card.body : `${card.body}\n\n${page.body}`.trimStart();
  return (
    <>
      <Note className="mb-4">You have saved this address before. This is that item.</Note>
      <ItemForm startAtTags card={card} start={{ body }} onDone={setSaved} />
    </>
  );
}
