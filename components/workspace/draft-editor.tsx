"use client";

import {
  GitCompare,
  Inbox,
  Languages,
  LibraryBig,
  ListChecks,
  Plus,
  Send,
  Settings,
  Upload,
} from "lucide-react";
import type { ReactNode } from "react";
import { Frame } from "@/components/layout/frame";
import { LazyMap } from "@/components/map/lazy-map";
import { ChecksDialog } from "@/components/ontologies/checks-dialog";
import { VersionsDialog } from "@/components/ontologies/differences";
import { OntologyBar } from "@/components/ontologies/ontology-bar";
import { OntologyDialog } from "@/components/ontologies/ontology-dialogs";
import { ProposalsDialog, useProposals } from "@/components/ontologies/proposals";
import { PublishDialog } from "@/components/ontologies/publish-dialog";
import { TranslateDialog } from "@/components/ontologies/translate-dialog";
import { useWhere } from "@/components/sync/location";
import { useTree } from "@/components/sync/provider";
import { useOntologies } from "@/components/sync/use-ontologies";
import { TagPanel } from "@/components/tag-panel/tag-panel";
import { usePageTree } from "@/components/tree/tree-context";
import { TreePane } from "@/components/tree/tree-pane";
import { useWholeTreeActions } from "@/components/tree/use-whole-tree-actions";
import { Button, IconButton } from "@/components/ui/button";
import type { Action } from "@/components/ui/menu";
import { Empty } from "@/components/ui/notices";
import { useOverlays } from "@/components/ui/overlays";
import type { Ontology } from "@/lib/model/ontologies/views";
import { counted } from "@/lib/model/words";
import { PaneHeading } from "./pane-heading";
import { Toolbar } from "./toolbar";
import { TreeEditor } from "./tree-editor";

function Overview({ ontology: { version, followers } }: { ontology: Ontology }): ReactNode {
  const actions = useWholeTreeActions();
  const { size } = usePageTree();
  const buttons = (
    <>
      <Button icon={Upload} onClick={actions.import.run}>
        {size > 0 ? "Import a newer file" : "Import a file"}
      </Button>
      <Button icon={Plus} onClick={actions.newTag.run}>
        Add a tag
      </Button>
    </>
  );
  return (
    <Empty
      icon={LibraryBig}
      title={size > 0 ? `A draft of ${counted(size, "tag")}` : "The draft is empty"}
      actions={buttons}
    >
      Arrange it in the tree, and choose a tag to describe it.{" "}
      {version > 0
        ? `Users see version ${version} until you publish again. It has ${counted(followers, "follower")}.`
        : "Users see nothing of it until you publish."}
    </Empty>
  );
}

function Draft({ ontology }: { ontology: Ontology }): ReactNode {
  const tree = useTree();
  const where = useWhere();
  const { showDialog } = useOverlays();
  const tag = tree.find(where.tag);
  const publish: Action = {
    label: "Publish…",
    icon: Send,
    run: () => showDialog(<PublishDialog ontology={ontology} />),
  };
  const settings: Action = {
    label: "Ontology settings",
    icon: Settings,
    run: () => showDialog(<OntologyDialog ontology={ontology} />),
  };
  const waiting = useProposals(ontology.id)?.filter(({ status }) => status === "open").length;
  const tools: Action[] = [
    { label: "Checks", icon: ListChecks, run: () => showDialog(<ChecksDialog ontology={ontology} />) },
    { label: "Translate", icon: Languages, run: () => showDialog(<TranslateDialog />) },
    {
      label: waiting ? `Proposals (${waiting})` : "Proposals",
      icon: Inbox,
      run: () => showDialog(<ProposalsDialog ontology={ontology} />),
    },
    ...(ontology.version > 1
      ? [
          {
            label: "Versions",
            icon: GitCompare,
            run: () => showDialog(<VersionsDialog ontology={ontology} />),
          },
        ]
      : []),
  ];
  const bar = (
    <>
      <OntologyBar name={ontology.name} state="Draft" />
      <Toolbar actions={[publish, settings, ...tools]} />
    </>
  );
  return (
    <Frame sidebar={<TreePane />} bar={bar} showing={JSON.stringify(where)}>
      <main className="@container flex min-h-0 grow flex-col">
        <PaneHeading title={tag?.name ?? ontology.name}>
          <IconButton icon={settings.icon} label={settings.label} onClick={settings.run} />
          <Button tone="primary" icon={publish.icon} onClick={publish.run} className="ml-1">
            {publish.label}
          </Button>
        </PaneHeading>
        <div
          role="group"
          aria-label="Curating"
          className="flex shrink-0 [scrollbar-width:none] overflow-x-auto px-1.5 pb-1.5"
        >
          {tools.map(({ label, icon, run }) => (
            <Button key={label} tone="quiet" icon={icon} onClick={run}>
              {label}
            </Button>
          ))}
        </div>
        {where.map ? (
          <LazyMap rootId={tag?.id ?? null} />
        ) : (
          <div className="overflow-y-auto border-t p-4">
            <h2 className="sr-only">Details</h2>
            {tag ? (
              <div className="max-w-lg">
                <TagPanel key={tag.id} tag={tag} />
              </div>
            ) : (
              <Overview ontology={ontology} />
            )}
          </div>
        )}
      </main>
    </Frame>
  );
}

export function DraftEditor({ ontology }: { ontology: Ontology }): ReactNode {
  const current = useOntologies().ontologies?.find(({ id }) => id === ontology.id);
  return (
    <TreeEditor>
      <Draft ontology={current ?? ontology} />
    </TreeEditor>
  );
}
