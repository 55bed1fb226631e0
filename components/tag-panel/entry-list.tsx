import { Pencil, Plus, X } from "lucide-react";
import { type ReactNode, useState } from "react";
import { IconButton, ON_HOVER } from "@/components/ui/button";
import { SelectField, TextArea, TextField } from "@/components/ui/fields";
import { rescueFocus } from "@/components/ui/focus";
import { Form, type Values } from "@/components/ui/form";
import { entryKey, sameValue } from "@/lib/model/fields";
import { languageName } from "@/lib/model/tags/languages";
import { quoted } from "@/lib/model/words";

interface EntryListProps<Entry> {
  title: string;
  noun: string;
  entries: readonly Entry[];
  /** What an entry can be, with the word for each. */
  kinds: Record<string, string>;
  hasLanguage?: boolean;
  long?: boolean;
  read: (entry: Entry) => Parts;
  /** Throws what is wrong with them. */
  make: (parts: Parts) => Entry;
  onChange: (added: Entry[], removed: Entry[]) => Promise<unknown>;
}

export interface Parts {
  kind: string;
  text: string;
  language?: string | null;
}

/** A tag's labels, notes or mappings: each can be edited or removed, and another added. */
export function EntryList<Entry>({
  title,
  noun,
  entries,
  kinds,
  hasLanguage,
  long,
  read,
  make,
  onChange,
}: EntryListProps<Entry>): ReactNode {
  const [editing, setEditing] = useState<{ entry?: Entry }>();
  const parts = editing?.entry && read(editing.entry);
  const close = (): void => {
    setEditing(undefined);
    rescueFocus();
  };

  async function save(values: Values): Promise<void> {
    const entry = make({
      kind: values.text("kind"),
      text: values.text("text"),
      language: values.text("language"),
    });
    if (!sameValue(entry, editing?.entry)) await onChange([entry], editing?.entry ? [editing.entry] : []);
    close();
  }

  const TextControl = long ? TextArea : TextField;
  return (
    <section aria-label={title} className="grid grid-cols-1 gap-1">
      <div className="flex items-center justify-between">
        <h3 className="caption">{title}</h3>
        <IconButton small icon={Plus} label={`Add a ${noun}`} onClick={() => setEditing({})} />
      </div>
      <ul className="grid max-h-72 grid-cols-1 gap-1 overflow-y-auto empty:hidden">
        {entries.map((entry) => {
          const { kind, text, language } = read(entry);
          return (
            <li key={entryKey(entry)} className="group flex items-start">
              <p className="min-w-0 grow py-0.5 wrap-anywhere whitespace-pre-wrap">
                <span className="text-xs text-muted">
                  {[language && languageName(language), kinds[kind]].filter(Boolean).join(" · ")}
                </span>{" "}
                <span lang={language ?? undefined} dir="auto">
                  {text}
                </span>
              </p>
              <IconButton
                small
                icon={Pencil}
                label={`Edit ${quoted(text)}`}
                className={ON_HOVER}
                onClick={() => setEditing({ entry })}
              />
              <IconButton
                small
                icon={X}
                label={`Remove ${quoted(text)}`}
                className={ON_HOVER}
                onClick={() => void onChange([], [entry]).then(rescueFocus)}
              />
            </li>
          );
        })}
      </ul>
      {editing && (
        <div key={entryKey(editing.entry)} className="rounded-lg border p-2.5">
          <Form submit={editing.entry ? "Save" : "Add"} onSubmit={save} onCancel={close}>
            <TextControl
              autoFocus
              required
              data-unsaved
              label={`The ${noun}`}
              name="text"
              defaultValue={parts?.text}
            />
            <div className="grid auto-cols-fr grid-flow-col gap-2">
              <SelectField label="Type" name="kind" defaultValue={parts?.kind}>
                {Object.entries(kinds).map(([value, word]) => (
                  <option key={value} value={value}>
                    {word}
                  </option>
                ))}
              </SelectField>
              {hasLanguage && (
                <TextField
                  label="In language"
                  name="language"
                  placeholder="fr"
                  defaultValue={parts?.language ?? ""}
                />
              )}
            </div>
          </Form>
        </div>
      )}
    </section>
  );
}
