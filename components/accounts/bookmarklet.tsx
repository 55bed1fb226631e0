"use client";

import { BookmarkPlus } from "lucide-react";
import type { ReactNode } from "react";
import { toast } from "sonner";
import { Card } from "@/components/layout/page-frame";
import { Button, buttonStyle } from "@/components/ui/button";
import { CopyField } from "@/components/ui/copy-field";
import { Dialog } from "@/components/ui/dialog";
import { useOverlays } from "@/components/ui/overlays";

const script = (): string =>
  `javascript:void open(${JSON.stringify(`${location.origin}/capture?`)}+new URLSearchParams({url:location.href,title:document.title.slice(0,500),description:(document.querySelector("meta[name=description i],meta[property='og:description']")?.content||"").slice(0,500),text:String(getSelection()).slice(0,1000)}),"_blank","width=560,height=620")`;

const ByHandDialog = (): ReactNode => (
  <Dialog
    title="Add the bookmarklet by hand"
    description="Make a new bookmark in your browser, and paste this as its address."
  >
    <CopyField label="Address" value={script()} />
  </Dialog>
);

export function BookmarkletCard(): ReactNode {
  const { showDialog } = useOverlays();
  return (
    <Card
      title="Bookmarklet"
      intro="Drag this to your bookmarks bar. Click it on any page to save that page, with its description and the text that you have selected."
    >
      <div className="flex flex-wrap gap-2">
        <a
          // React refuses to render a script as an address.
          ref={(link) => link?.setAttribute("href", script())}
          onClick={(event) => {
            event.preventDefault();
            toast("Drag it to your bookmarks bar, then click it on another page.");
          }}
          className={`${buttonStyle()} cursor-grab`}
        >
          <BookmarkPlus />
          Save to Tagtree
        </a>
        <Button onClick={() => showDialog(<ByHandDialog />)}>Add it without dragging…</Button>
      </div>
    </Card>
  );
}
