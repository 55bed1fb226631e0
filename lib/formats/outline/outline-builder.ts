import { Warnings } from "@/lib/formats/messages";
import type { TablePreview } from "@/lib/model/files/columns";
import { ItemBuilder } from "./item-builder";
import type { ItemList, Outline } from "./outline";
import { TagBuilder } from "./tag-builder";

/** What a reader fills. It keeps the promises of an outline, so that a reader only knows its syntax. */
export class OutlineBuilder {
  readonly warnings = new Warnings();
  readonly tags = new TagBuilder(this.warnings);
  readonly items: ItemBuilder;
  readonly lists: Outline["lists"] = [];
  readonly searches: Outline["searches"] = [];
  adoptions: Outline["adoptions"];
  icons: Outline["icons"];
  /** The languages that the file has names in. */
  readonly languages = new Set<string>();
  hasGroups = false;
  table: TablePreview | undefined;

  constructor(items: ItemList = []) {
    this.items = new ItemBuilder(items, this.warnings);
  }

  finish(): Outline<ItemList> {
    return {
      tags: this.tags.finish(),
      items: this.items.finish(),
      lists: this.lists,
      searches: this.searches,
      adoptions: this.adoptions,
      icons: this.icons,
      warnings: this.warnings.list(),
      leftOut: this.warnings.leftOut(),
    };
  }
}
