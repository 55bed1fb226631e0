"use client";

import { Ellipsis, GitCompare, Languages, LibraryBig, Plus, Settings, Trash2 } from "lucide-react";
import Link from "next/link";
import { type ReactNode, useState } from "react";
import { useAccount } from "@/components/layout/account";
import { PageFrame } from "@/components/layout/page-frame";
import { NotLoaded } from "@/components/sync/not-loaded";
import { hasUpdate, type KnownOntology, useOntologies } from "@/components/sync/use-ontologies";
import { Button, buttonStyle, IconButton } from "@/components/ui/button";
import type { Action } from "@/components/ui/menu";
import { Badge, Empty, Loading } from "@/components/ui/notices";
import { useOverlays } from "@/components/ui/overlays";
import { nameKey } from "@/lib/model/names";
import { counted } from "@/lib/model/words";
import { AdoptDialog, StopFollowing } from "./adopt-dialog";
import { VersionsDialog } from "./differences";
import { DeleteOntologyDialog, OntologyDialog } from "./ontology-dialogs";
import { ProposalsDialog, useProposals } from "./proposals";

function Entry({ ontology }: { ontology: KnownOntology }): ReactNode {
  const { id, name, description, version, tagCount, followers, followed } = ontology;
  const { isAdmin } = useAccount();
  const { showDialog, showMenu } = useOverlays();
  const facts = [
    version > 0 ? `Version ${version}` : "Not published yet",
    version > 0 && counted(tagCount, "tag"),
    isAdmin && counted(followers, "follower"),
  ];
  const proposals = useProposals(id, isAdmin || followed !== undefined) ?? [];
  const waiting = proposals.filter(({ status }) => status === "open").length;
  const menu: Action[] = [
    ...(version > 1
      ? [
          {
            label: "Compare versions…",
            icon: GitCompare,
            run: () => showDialog(<VersionsDialog ontology={ontology} />),
          },
        ]
      : []),
    ...(followed !== undefined
      ? [{ label: "Language…", icon: Languages, run: () => showDialog(<AdoptDialog ontology={ontology} />) }]
      : []),
  ];
  const adminMenu: Action[] = [
    { label: "Settings…", icon: Settings, run: () => showDialog(<OntologyDialog ontology={ontology} />) },
    {
      label: "Delete…",
      icon: Trash2,
      danger: true,
      run: () => showDialog(<DeleteOntologyDialog ontology={ontology} />),
    },
  ];
  return (
    <li aria-label={name} className="flex flex-wrap items-center gap-3 rounded-xl border p-4">
      <div className="min-w-56 flex-1 wrap-anywhere">
        <div className="flex flex-wrap items-center gap-2">
          <h2 className="text-[0.95rem] font-semibold">{name}</h2>
          {followed !== undefined && <Badge accent>Following version {followed}</Badge>}
          {ontology.public && version > 0 && (
            <a href={`/v/${ontology.slug}`} className="link content-center text-xs pointer-coarse:min-h-11">
              Public page
            </a>
          )}
        </div>
        {description && <p className="mt-0.5 line-clamp-3">{description}</p>}
        <p className="mt-1 text-xs text-muted">{facts.filter(Boolean).join(" · ")}</p>
      </div>
      <div className="flex flex-wrap items-center gap-1.5">
        {followed !== undefined && !hasUpdate(ontology) && <StopFollowing ontology={ontology} />}
        {hasUpdate(ontology) && (
          <Button tone="primary" onClick={() => showDialog(<AdoptDialog ontology={ontology} />)}>
            Review the update
          </Button>
        )}
        {proposals.length > 0 && (
          <Button onClick={() => showDialog(<ProposalsDialog ontology={ontology} />)}>
            Proposals {waiting > 0 && <Badge accent>{waiting}</Badge>}
          </Button>
        )}
        {version > 0 && (
          <Link href={`/ontologies/${id}`} className={buttonStyle()}>
            Browse
          </Link>
        )}
        {isAdmin && (
          <Link href={`/ontologies/${id}/draft`} className={buttonStyle()}>
            Edit the draft
          </Link>
        )}
        {(isAdmin || menu.length > 0) && (
          <IconButton
            icon={Ellipsis}
            label={`Actions for ${name}`}
            aria-haspopup="menu"
            onClick={(event) => showMenu(event.currentTarget, name, isAdmin ? [...menu, ...adminMenu] : menu)}
          />
        )}
      </div>
    </li>
  );
}

export function Catalog(): ReactNode {
  const { ontologies, error } = useOntologies();
  const { isAdmin } = useAccount();
  const { showDialog } = useOverlays();
  const [text, setText] = useState("");
  const found = ontologies?.filter(({ name, description }) =>
    nameKey(`${name} ${description}`).includes(nameKey(text)),
  );
  const create = (
    <Button tone="primary" icon={Plus} onClick={() => showDialog(<OntologyDialog />)}>
      New ontology
    </Button>
  );
  return (
    <PageFrame
      title="Ontologies"
      intro="Shared vocabularies. Adopt one, or a branch of one, into your own tree, change it as you like, and still follow its versions."
      action={isAdmin && create}
    >
      {!ontologies &&
        (error ? (
          <NotLoaded what="The ontologies" error={error} />
        ) : (
          <Loading>Loading the ontologies…</Loading>
        ))}
      {ontologies?.length === 0 && (
        <Empty icon={LibraryBig} title="There are none yet">
          {isAdmin
            ? "Create one from a starter, from a file or from nothing. Users see it once you publish it."
            : "An admin can publish one. Meanwhile you can import a taxonomy into your own tree."}
        </Empty>
      )}
      {ontologies && ontologies.length > 1 && (
        <input
          type="search"
          aria-label="Find an ontology"
          placeholder="Find an ontology"
          className="field"
          value={text}
          onChange={(event) => setText(event.target.value)}
        />
      )}
      {text && found?.length === 0 && <p className="text-muted">No name or description holds that.</p>}
      <ul className="grid grid-cols-1 gap-3">
        {found?.map((ontology) => (
          <Entry key={ontology.id} ontology={ontology} />
        ))}
      </ul>
    </PageFrame>
  );
}
