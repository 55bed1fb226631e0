import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useEffect, useState } from "react";
import { useStore, useSync, useTree } from "@/components/sync/provider";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { Checkbox, TextField } from "@/components/ui/fields";
import { Loading } from "@/components/ui/notices";
import { useOnLeaving } from "@/components/ui/use-on-leaving";
import { readPage } from "@/lib/client/http";
import { idsOf } from "@/lib/model/collections";
import { LIMITS } from "@/lib/model/limits";
import { tidy } from "@/lib/model/names";
import type { TagRow } from "@/lib/model/rows";
import { languageName, languagesOf } from "@/lib/model/tags/languages";
import { cleanLanguage, type Label } from "@/lib/model/tags/vocabulary";
import { counted, formatNumber, quoted } from "@/lib/model/words";

const AT_ONCE = 100;

const nameIn = ({ labels }: TagRow, language: string): Label | undefined =>
  labels.find((label) => label.role === "name" && label.language === language);

function TranslationRow({ tag, language }: { tag: TagRow; language: string }): ReactNode {
  const { run } = useSync();
  const label = nameIn(tag, language);
  /** What was saved last, which the tree has only once the server has answered. */
  const [saved, setSaved] = useState<Label | null>();
  const current = saved === undefined ? label : (saved ?? undefined);
  const [typed, setTyped] = useState<string>();

  function save(): void {
    if (typed === undefined || tidy(typed) === (current?.text ?? "")) return;
    const next = typed.trim() ? { role: "name" as const, text: tidy(typed), language } : null;
    setSaved(next);
    const change = { add: { labels: next ? [next] : [] }, remove: { labels: current ? [current] : [] } };
    void run(
      { type: "editDetails", id: tag.id, ...change },
      { summary: `Edited ${quoted(tag.name)}`, quiet: true },
    );
  }
  useOnLeaving(save);

  return (
    <li className="grid items-center gap-x-3 py-0.5 sm:grid-cols-2">
      <span className="wrap-anywhere" title={tag.description}>
        {tag.name}
      </span>
      <input
        aria-label={`${tag.name} in ${languageName(language)}`}
        lang={language}
        dir="auto"
        maxLength={LIMITS.name}
        className="field"
        value={typed ?? label?.text ?? ""}
        onChange={({ target }) => setTyped(target.value)}
        onBlur={save}
        onKeyDown={({ key, currentTarget, nativeEvent }) => {
          if (key !== "Enter" || nativeEvent.isComposing) return;
          const next = currentTarget.closest("li")?.nextElementSibling?.querySelector("input");
          if (next) next.focus();
          else save();
        }}
      />
    </li>
  );
}

function Translations({ language, tags }: { language: string; tags: TagRow[] }): ReactNode {
  const tree = useTree();
  // As they were at the start, so that a row stays while its neighbours are being filled in.
  const [untranslated] = useState(() => new Set(idsOf(tags.filter((tag) => !nameIn(tag, language)))));
  const [all, setAll] = useState(false);
  const [most, setMost] = useState(AT_ONCE);
  const shown = tags.filter(({ id }) => all || untranslated.has(id));
  const lacking = tags.filter((tag) => !nameIn(tag, language)).length;
  return (
    <>
      <div className="flex flex-wrap items-center justify-between gap-x-3">
        <p role="status" className="font-medium">
          {formatNumber(lacking)} of {counted(tree.size, "tag")} untranslated
        </p>
        <Checkbox
          label="Show the translated ones too"
          checked={all}
          onChange={({ target }) => setAll(target.checked)}
        />
      </div>
      <ul aria-label="Translations" className="max-h-[45vh] overflow-y-auto empty:hidden">
        {shown.slice(0, most).map((tag) => (
          <TranslationRow key={tag.id} tag={tag} language={language} />
        ))}
      </ul>
      {shown.length > most && (
        <Button className="justify-self-center" onClick={() => setMost(most + AT_ONCE)}>
          Show more
        </Button>
      )}
    </>
  );
}

/** The names of a draft's tags in one language, beside their own. */
export function TranslateDialog(): ReactNode {
  const sync = useSync();
  const [tree, hasLabels] = [useTree(), useStore((state) => state.hasLabels)];
  useEffect(() => sync.loadLabels(), [sync, hasLabels]);
  const { data: own } = useQuery({
    queryKey: ["languages", sync.key],
    queryFn: () =>
      readPage<Pick<TagRow, "id" | "language">[]>("/languages", { ontology: sync.target.ontologyId }),
    gcTime: 0,
  });
  const [typed, setTyped] = useState("");
  const language = /^[a-z]{2,3}([-_][a-z\d]{2,8}){0,2}$/i.test(typed.trim()) ? cleanLanguage(typed) : null;
  const speaking = new Set(idsOf(own?.filter((tag) => tag.language === language) ?? []));

  return (
    <Dialog
      wide
      title="Translate"
      description="Each name is saved as you leave it. Synonyms and notes in other languages are in a tag's details."
    >
      <div className="grid grid-cols-1 gap-3">
        <TextField
          label="Into the language"
          placeholder="A code such as fr or pt-BR"
          list="languages"
          hint={language && languageName(language)}
          value={typed}
          onChange={({ target }) => setTyped(target.value)}
        />
        <datalist id="languages">
          {languagesOf(tree).map((code) => (
            <option key={code} value={code}>
              {languageName(code)}
            </option>
          ))}
        </datalist>
        {language &&
          (hasLabels && own ? (
            <Translations
              key={language}
              language={language}
              tags={tree.descendants(null).filter(({ id }) => !speaking.has(id))}
            />
          ) : (
            <Loading>Loading the labels…</Loading>
          ))}
      </div>
    </Dialog>
  );
}
