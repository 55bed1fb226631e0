"use client";

import { Check, CloudOff, LoaderCircle } from "lucide-react";
import Link from "next/link";
import { useSearchParams } from "next/navigation";
import { useEffect, useState, type ReactNode } from "react";
import { useDrafts, type DraftItem } from "@/components/sync/drafts";
import { useLink, useStore, useSync } from "@/components/sync/provider";
import { buttonStyle } from "@/components/ui/button";
import { Empty, ErrorNote, Loading, Note } from "@/components/ui/notices";
import { readLine } from "@/lib/model/items/address";
import { savesAsUnread } from "./item-draft";
import { ItemForm } from "./item-form";
import { useSavedAt } from "./item-queries";

function Outcome({ saved }: { saved: boolean }): ReactNode {
  const { target } = useSync();
  const sending = useStore(({ pending }) => pending.length > 0);
  const offline = useLink((sync) => sync.connection === "offline");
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
    <Empty icon={offline ? CloudOff : LoaderCircle} title={offline ? "Kept on this device" : "Saving…"}>
      If you close this window now, it is sent when you next open Tagtree.
    </Empty>
  ) : (
    <Empty icon={Check} title={saved ? "Saved" : "Nothing was saved"} actions={open}>
      You can close this window.
    </Empty>
  );
}

type Shared = Pick<DraftItem, "title" | "url" | "body">;

/** What the bookmarklet or a phone's "Share" has sent. Many apps put the address in the text. */
function sharedIn(params: URLSearchParams): Shared {
  const [url = "", title = "", text = "", description = ""] = ["url", "title", "text", "description"].map(
    (name) => params.get(name)?.trim(),
  );
  if (url)
    return {
      url,
      title,
      body: [description, text !== url && text && text.replace(/^/gm, "> ")].filter(Boolean).join("\n\n"),
    };
  const line = readLine(text);
  return line.url
    ? { url: line.url, title: title || line.title, body: title && line.title !== title ? line.title : "" }
    : { url: "", title, body: text };
}

export const Capture = (): ReactNode => (
  <main className="mx-auto max-w-xl p-5">
    <title>Save to Tagtree</title>
    <h1 className="mb-4 text-base font-semibold">Save to Tagtree</h1>
    <CaptureForm page={sharedIn(useSearchParams())} />
  </main>
);

/** An address that is saved already opens that item. */
function CaptureForm({ page }: { page: Shared }): ReactNode {
  const { data, isLoading, isFetched } = useSavedAt(page.url);
  const card = data?.exact ? data.card : undefined;
  const [saved, setSaved] = useState<boolean>();
  if (saved !== undefined) return <Outcome saved={saved} />;
  // With no connection it is asked for again and again, and the form must stay.
  if (isLoading && !isFetched) return <Loading>Looking for this address…</Loading>;
  if (!card)
    return (
      <ItemForm
        startAtTags
        start={{ ...page, unread: page.url !== "" && savesAsUnread() }}
        onDone={setSaved}
      />
    );
  // Only what was selected is news to it.
  const quote = page.body.match(/^> .*/gm)?.join("\n") ?? "";
  const body = card.body.includes(quote) ? card.body : `${card.body}\n\n${quote}`.trimStart();
  return (
    <>
      <Note className="mb-4">You have saved this address before. This is that item.</Note>
      <ItemForm startAtTags card={card} start={{ body }} onDone={setSaved} />
    </>
  );
}
