import { ListOrdered, Plus } from "lucide-react";
import type { ReactNode } from "react";
import { goTo } from "@/components/sync/location";
import { useSync, useView } from "@/components/sync/provider";
import { iconOption, type Option } from "@/components/ui/combobox";
import { Dialog, FormDialog } from "@/components/ui/dialog";
import { SelectField, TextField } from "@/components/ui/fields";
import type { Values } from "@/components/ui/form";
import { useOverlays } from "@/components/ui/overlays";
import { Picker } from "@/components/ui/picker";
import type { Picked } from "@/lib/model/items/card";
import { nameKey, sameName } from "@/lib/model/names";
import { newId, type ListRow } from "@/lib/model/rows";
import { quoted } from "@/lib/model/words";
import { useAddToList } from "./use-add-to-list";

export function ListDialog({ list }: { list?: ListRow }): ReactNode {
  const { apply } = useSync();
  async function save(values: Values): Promise<void> {
    const fields = {
      id: list?.id ?? newId(),
      name: values.text("name"),
      addAt: values.text("addAt") as ListRow["addAt"],
    };
    await apply({ type: list ? "updateList" : "createList", ...fields });
    if (!list) goTo({ list: fields.id });
  }
  return (
    <FormDialog title={list ? "Edit list" : "New list"} submit={list ? "Save" : "Create"} onSubmit={save}>
      <TextField label="Name" name="name" required placeholder="To read" defaultValue={list?.name} />
      <SelectField label="New entries go" name="addAt" defaultValue={list?.addAt}>
        <option value="last">Last, as in a queue</option>
        <option value="first">First, as in a journal</option>
      </SelectField>
    </FormDialog>
  );
}

export function AddToListDialog({ picked }: { picked: Picked }): ReactNode {
  const lists = useView("lists");
  const { run } = useSync();
  const { closeDialog } = useOverlays();
  const addToList = useAddToList();

  function add(list: Pick<ListRow, "id" | "name">): void {
    closeDialog();
    addToList(picked, list);
  }

  async function create(name: string): Promise<void> {
    const list = { id: newId(), name };
    if (await run({ type: "createList", ...list }, { quiet: true })) add(list);
  }

  function optionsFor(text: string): Option[] {
    const found = lists
      .filter(({ name }) => nameKey(name).includes(nameKey(text)))
      .map((list) => iconOption(ListOrdered, list.name, () => add(list)));
    if (!text || lists.some(({ name }) => sameName(name, text))) return found;
    return [...found, iconOption(Plus, `Create the list ${quoted(text.trim())}`, () => void create(text))];
  }

  return (
    <Dialog title={`Add ${picked.inWords} to a list`}>
      <Picker
        label="List"
        placeholder="Find a list, or name a new one"
        optionsFor={optionsFor}
        ifNone="You have no lists yet. Type a name to create one."
      />
    </Dialog>
  );
}
