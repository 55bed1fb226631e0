import type { FocusEvent } from "react";
import { type ReactNode, useState } from "react";
import { toast } from "sonner";
import { goToTag } from "@/components/sync/location";
import { whyNotLoaded } from "@/components/sync/not-loaded";
import { useSync, useTree } from "@/components/sync/provider";
import { TagChip } from "@/components/tags/chip";
import { suggestTags } from "@/components/tags/suggest";
import { tagOptions } from "@/components/tags/tag-label";
import { Combobox } from "@/components/ui/combobox";
import { TextField } from "@/components/ui/fields";
import { ErrorNote, Loading } from "@/components/ui/notices";
import type { Intent } from "@/lib/model/commands";
import { entriesNotIn } from "@/lib/model/fields";
import { namesNotIn } from "@/lib/model/names";
import { attempt, Refusal } from "@/lib/model/refusal";
import type { TagRow } from "@/lib/model/rows";
import {
  cleanLabel,
  cleanLanguage,
  cleanMapping,
  cleanNote,
  type Label,
  LABEL_WORDS,
  type Mapping,
  MATCH_WORDS,
  NOTE_WORDS,
  type TagNote,
} from "@/lib/model/tags/vocabulary";
import { quoted } from "@/lib/model/words";
import { EntryList } from "./entry-list";
import { useDetails } from "./use-details";
import { useSavedField } from "./use-saved-field";

/** What a tag holds as a concept of a vocabulary. */
export function VocabularyFields({ tag }: { tag: TagRow }): ReactNode {
  const { id, name } = tag;
  const tree = useTree();
  const { run, apply } = useSync();
  const { tag: details, error } = useDetails(id);
  const [relating, setRelating] = useState("");
  const code = useSavedField(tag, "code");
  const edit = (change: Omit<Intent<"editDetails">, "id">): Promise<unknown> =>
    apply(
      { type: "editDetails", id, ...change },
      {
        summary: `Edited ${quoted(name)}`,
        quiet: !change.remove || Object.values(change.add ?? {}).flat().length > 0,
      },
    );

  if (!details)
    return error ? <ErrorNote>{whyNotLoaded(error)}</ErrorNote> : <Loading>Loading its details…</Loading>;

  function saveLanguage({ target }: FocusEvent<HTMLInputElement>): void {
    void attempt(async () => {
      const language = cleanLanguage(target.value);
      if (language !== details?.language) await edit({ language });
    }).then((outcome) => outcome instanceof Refusal && toast.error(outcome.message));
  }

  // A hidden synonym in the tag's own language is one of its synonyms, and in any other a label.
  const hidden = tag.hiddenSynonyms.map((text): Label => ({
    role: "hidden",
    text,
    language: details.language,
  }));
  const isOwnHidden = ({ role, language }: Label): boolean =>
    role === "hidden" && [details.language, null].includes(language);
  async function editLabels(added: Label[], removed: Label[]): Promise<void> {
    const texts = (labels: Label[]): string[] => labels.filter(isOwnHidden).map(({ text }) => text);
    if ([...added, ...removed].some(isOwnHidden)) {
      const hiddenSynonyms = [...namesNotIn(tag.hiddenSynonyms, texts(removed)), ...texts(added)];
      await apply(
        { type: "updateTag", id, hiddenSynonyms, synonyms: namesNotIn(tag.synonyms, texts(removed)) },
        { quiet: added.length > 0 },
      );
    }
    const [add, remove] = [added.filter((label) => !isOwnHidden(label)), entriesNotIn(removed, hidden)];
    if (add.some(({ language }) => !language))
      throw new Refusal("invalid", "Say which language it is in, such as fr.");
    if (add.length + remove.length > 0) await edit({ add: { labels: add }, remove: { labels: remove } });
  }

  const relatable = suggestTags(
    tree,
    relating,
    8,
    (other) => other.id !== id && !details.related.includes(other.id),
  );
  return (
    <>
      <div className="grid grid-cols-2 gap-2">
        <TextField label="Code" {...code} />
        <TextField
          key={details.language}
          label="Language"
          placeholder="en"
          defaultValue={details.language ?? ""}
          onBlur={saveLanguage}
        />
      </div>
      <EntryList<Label>
        title="Other languages and hidden synonyms"
        noun="label"
        hasLanguage
        kinds={LABEL_WORDS}
        entries={[...hidden, ...entriesNotIn(details.labels, hidden)]}
        read={({ role, ...text }) => ({ kind: role, ...text })}
        make={({ kind, text, language = null }) =>
          cleanLabel({ role: kind as Label["role"], text, language })
        }
        onChange={editLabels}
      />
      <EntryList<TagNote>
        title="Notes"
        noun="note"
        hasLanguage
        long
        kinds={NOTE_WORDS}
        entries={details.notes}
        read={({ type, ...text }) => ({ kind: type, ...text })}
        make={({ kind, text, language = null }) =>
          cleanNote({ type: kind as TagNote["type"], text, language })
        }
        onChange={(added, removed) => edit({ add: { notes: added }, remove: { notes: removed } })}
      />
      <section aria-label="Related" className="relative grid grid-cols-1 gap-1.5">
        <h3 className="caption">Related</h3>
        <div className="flex flex-wrap gap-1 empty:hidden">
          {details.related.map((other) => (
            <TagChip
              key={other}
              id={other}
              onClick={() => goToTag(other)}
              onRemove={() =>
                void run(
                  { type: "editDetails", id, remove: { related: [other] } },
                  { summary: `Edited ${quoted(name)}` },
                )
              }
            />
          ))}
        </div>
        <Combobox
          firstIsDefault
          label="Add a related tag"
          placeholder="Add a related tag"
          className="field"
          value={relating}
          onChange={({ target }) => setRelating(target.value)}
          options={tagOptions(tree, relatable, (other) => {
            setRelating("");
            void edit({ add: { related: [other.id] } });
          })}
        />
      </section>
      <EntryList<Mapping>
        title="Mappings"
        noun="mapping"
        kinds={MATCH_WORDS}
        entries={details.matches}
        read={({ type, iri }) => ({ kind: type, text: iri })}
        make={({ kind, text }) => cleanMapping({ type: kind as Mapping["type"], iri: text })}
        onChange={(added, removed) => edit({ add: { matches: added }, remove: { matches: removed } })}
      />
    </>
  );
}
