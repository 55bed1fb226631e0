import { useQuery } from "@tanstack/react-query";
import { Fragment, type ReactNode, useState } from "react";
import { formatDay } from "@/components/ui/dates";
import { Dialog } from "@/components/ui/dialog";
import { SelectField } from "@/components/ui/fields";
import { messageOf } from "@/components/ui/message-of";
import { ErrorNote, Loading } from "@/components/ui/notices";
import { readPage } from "@/lib/client/http";
import { groupBy, present } from "@/lib/model/collections";
import { FIELD_WORDS, type FieldChange, groupOfField } from "@/lib/model/ontologies/field-changes";
import type { Differences, Ontology, VersionSummary } from "@/lib/model/ontologies/views";
import { quoted } from "@/lib/model/words";
import { type PathGroup, PathGroups } from "./path-groups";

export const FieldChanges = ({ changes }: { changes: readonly FieldChange[] }): ReactNode => (
  <dl className="grid grid-cols-[auto_minmax(0,1fr)] gap-x-3 text-xs wrap-anywhere">
    {changes.map(({ field, before, after }) => (
      <Fragment key={field}>
        <dt className="whitespace-nowrap text-muted">{FIELD_WORDS[field]}</dt>
        <dd className="line-clamp-6">
          {before && <del className="text-muted">{before}</del>} {before && after && "→"}{" "}
          {after && <ins className="text-ink no-underline">{after}</ins>}
        </dd>
      </Fragment>
    ))}
  </dl>
);

const HEADINGS = {
  added: "Added",
  renamed: "Renamed",
  moved: "Moved",
  merged: "Merged",
  removed: "Removed",
  edited: "Other details changed",
};

/** The groups of a `PathGroups`, each path with its fields before and after. */
export function groupsOfDifferences(differences: Differences): PathGroup[] {
  const changes = groupBy(differences.changes, ({ field, path }) =>
    JSON.stringify([groupOfField(field), path]),
  );
  return Object.entries(HEADINGS).map(([group, heading]) => ({
    heading,
    paths: differences[group as keyof typeof HEADINGS],
    noteOn: (path) => <FieldChanges changes={changes.get(JSON.stringify([group, path])) ?? []} />,
  }));
}

export function VersionsDialog({ ontology: { id, name, version } }: { ontology: Ontology }): ReactNode {
  const [[from, to], setPair] = useState([Math.max(version - 1, 1), version]);
  const { data: versions = [] } = useQuery({
    queryKey: ["versions", id, version],
    queryFn: () => readPage<VersionSummary[]>(`/ontologies/${id}/versions`),
  });
  const { data, error } = useQuery({
    queryKey: ["differences", id, from, to],
    queryFn: () => readPage<Differences>(`/ontologies/${id}/versions/${to}/since/${from}`),
    staleTime: Infinity,
  });
  const options = versions.map(({ number, publishedAt }) => (
    <option key={number} value={number}>
      Version {number} · {formatDay(publishedAt)}
    </option>
  ));
  return (
    <Dialog wide title={`Versions of ${quoted(name)}`}>
      <div className="grid grid-cols-1 gap-3.5">
        <div className="grid grid-cols-2 gap-3">
          <SelectField
            label="From"
            value={from}
            onChange={({ target }) => setPair([Number(target.value), present(to)])}
          >
            {options}
          </SelectField>
          <SelectField
            label="To"
            value={to}
            onChange={({ target }) => setPair([present(from), Number(target.value)])}
          >
            {options}
          </SelectField>
        </div>
        <p className="whitespace-pre-wrap empty:hidden">
          {versions.find(({ number }) => number === to)?.note}
        </p>
        {data ? (
          <PathGroups groups={groupsOfDifferences(data)} ifNone="These two are the same." />
        ) : error ? (
          <ErrorNote>{messageOf(error)}</ErrorNote>
        ) : (
          <Loading>Comparing them…</Loading>
        )}
      </div>
    </Dialog>
  );
}
