ALTER TABLE "changes" ADD COLUMN "bytes" bigint DEFAULT 0 NOT NULL;--> statement-breakpoint
ALTER TABLE "changes" ADD COLUMN "deletes_items" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "trees" ADD COLUMN "history_bytes" bigint DEFAULT 0 NOT NULL;--> statement-breakpoint
CREATE INDEX "changes_stacked" ON "changes" USING btree ("tree_id","state","revision") WHERE state is not null;--> statement-breakpoint
CREATE INDEX "changes_deleting" ON "changes" USING btree ("tree_id","revision") WHERE deletes_items;--> statement-breakpoint
UPDATE changes SET (bytes, deletes_items) = (
  SELECT 300 + coalesce(sum(octet_length(edits::text)), 0), coalesce(bool_or(changes.action <> 'undo' AND NOT held AND EXISTS (
    SELECT FROM json_array_elements(edits) AS edit WHERE edit->>'table' = 'items' AND edit->>'after' IS NULL)), false)
  FROM change_parts WHERE tree_id = changes.tree_id AND revision = changes.revision
);--> statement-breakpoint
UPDATE trees SET history_bytes = (SELECT coalesce(sum(bytes), 0) FROM changes WHERE tree_id = trees.id);
