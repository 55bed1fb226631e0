import { useQuery } from "@tanstack/react-query";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { useSync, useView } from "@/components/sync/provider";
import type { KnownOntology } from "@/components/sync/use-ontologies";
import { ParentField } from "@/components/tags/parent-field";
import { Button } from "@/components/ui/button";
import { FormDialog } from "@/components/ui/dialog";
import { SelectField } from "@/components/ui/fields";
import { messageOf } from "@/components/ui/message-of";
import { ErrorNote, Loading, Note } from "@/components/ui/notices";
import { useOverlays } from "@/components/ui/overlays";
import { callApi, withParams } from "@/lib/client/http";
import { sameItems, unique } from "@/lib/model/collections";
import type { AdoptionReport } from "@/lib/model/ontologies/views";
import type { TagRow } from "@/lib/model/rows";
import { languageName } from "@/lib/model/tags/languages";
import { atPath } from "@/lib/model/tags/lookup";
import { quoted } from "@/lib/model/words";
import { groupsOfDifferences } from "./differences";
import { PathGroups } from "./path-groups";

export function StopFollowing({ ontology: { id, name } }: { ontology: KnownOntology }): ReactNode {
  const { run } = useSync();
  const { closeDialog } = useOverlays();
  function stop(): void {
    closeDialog();
    void run(
      { type: "unfollow", ontologyId: id },
      { summary: `Stopped following ${quoted(name)}. Its tags stay yours` },
    );
  }
  return (
    <Button tone="quiet" onClick={stop}>
      Stop following
    </Button>
  );
}

interface AdoptDialogProps {
  ontology: KnownOntology;
  /** What to take in: a branch, or with null all of it. Left out, this is an update of what is followed. */
  root?: TagRow | null;
}

export function AdoptDialog({ ontology, root }: AdoptDialogProps): ReactNode {
  const sync = useSync();
  const router = useRouter();
  const [parentId, setParentId] = useState<string>();
  const updating = root === undefined;
  const adopted = useView("adoptions").find(({ id }) => id === ontology.id)?.language ?? null;
  const [language, setLanguage] = useState(adopted);
  const choice = updating ? { language } : { language, rootId: root?.id ?? null, parentId };
  const { data: report, error } = useQuery({
    queryKey: ["adoption", ontology.id, choice],
    queryFn: () =>
      sync
        .saved()
        .then(() =>
          callApi<AdoptionReport>("POST", `/ontologies/${ontology.id}/adopt`, { ...choice, dryRun: true }),
        ),
    gcTime: 0,
  });
  const name = quoted(root?.name ?? ontology.name);
  const [languages, setLanguages] = useState<string[]>([]);
  if (report && !sameItems(report.languages, languages)) setLanguages(report.languages);
  const isNewer = (report?.version ?? ontology.version) !== ontology.followed;

  async function adopt(): Promise<void> {
    const summary = !updating
      ? `Adopted ${name}`
      : isNewer
        ? `Updated ${name} to version ${report?.version}`
        : `Changed the language of ${name}`;
    await sync.apply(
      { type: "adopt", ontologyId: ontology.id, version: report?.version, ...choice },
      { summary },
    );
    await sync.saved();
    const [first] = updating
      ? []
      : atPath(sync.store.state.view.tree, report?.added[0] ?? report?.joined[0] ?? []);
    if (location.pathname !== "/") router.push(withParams("/", { tag: first?.id }));
  }

  return (
    <FormDialog
      wide
      title={
        !updating
          ? `Adopt ${name}`
          : isNewer
            ? `Update ${name} to version ${report?.version ?? ontology.version}`
            : `The language of ${name}`
      }
      description={
        updating
          ? "Your own renames, moves and deletions stay, and no item loses a tag. You can undo this."
          : "These tags become yours to change, and you are told of new versions. You can undo this."
      }
      submit={updating ? "Update" : "Adopt"}
      disabled={!report || (updating && !isNewer && language === adopted)}
      onSubmit={adopt}
      aside={updating && <StopFollowing ontology={ontology} />}
    >
      {updating ? (
        isNewer && ontology.note && <Note className="whitespace-pre-wrap">{ontology.note}</Note>
      ) : (
        <ParentField label="Put it under" value={parentId} onChange={setParentId} />
      )}
      {(languages.length > 0 || language) && (
        <SelectField
          label="Language"
          hint="A tag that has no name in it keeps the ontology's own."
          value={language ?? ""}
          onChange={({ target }) => setLanguage(target.value || null)}
        >
          <option value="">The ontology’s own</option>
          {unique([...languages, ...(language ? [language] : [])]).map((code) => (
            <option key={code} value={code}>
              {languageName(code)}
            </option>
          ))}
        </SelectField>
      )}
      <ErrorNote>{error && messageOf(error)}</ErrorNote>
      {!report && !error && <Loading>Working out what would change…</Loading>}
      {report && (
        <PathGroups
          ifNone="None of your tags would change."
          groups={[
            ...groupsOfDifferences(report),
            { heading: "Joined with a tag of yours", paths: report.joined },
            {
              heading: "Kept as you have it",
              paths: report.kept,
              noteOn: (_, index) => report.keptBecause[index],
            },
          ]}
        />
      )}
    </FormDialog>
  );
}
