-- Checked at commit, so that a change may swap names or positions and write its rows in any order.
-- Nothing cascades: a row that went unrecorded could not be brought back by undo.
ALTER TABLE tags
  ADD CONSTRAINT tags_position UNIQUE NULLS NOT DISTINCT (tree_id, parent_id, position) DEFERRABLE INITIALLY DEFERRED,
  ADD CONSTRAINT tags_name UNIQUE NULLS NOT DISTINCT (tree_id, name_key, parent_id) DEFERRABLE INITIALLY DEFERRED,
  ADD CONSTRAINT tags_parent FOREIGN KEY (tree_id, parent_id) REFERENCES tags (tree_id, id) DEFERRABLE INITIALLY DEFERRED;
--> statement-breakpoint
ALTER TABLE links
  ADD CONSTRAINT links_tag FOREIGN KEY (tree_id, tag_id) REFERENCES tags (tree_id, id) DEFERRABLE INITIALLY DEFERRED,
  ADD CONSTRAINT links_parent_tag FOREIGN KEY (tree_id, parent_id) REFERENCES tags (tree_id, id) DEFERRABLE INITIALLY DEFERRED;
--> statement-breakpoint
ALTER TABLE taggings
  ADD CONSTRAINT taggings_item FOREIGN KEY (tree_id, item_id) REFERENCES items (tree_id, id) DEFERRABLE INITIALLY DEFERRED,
  ADD CONSTRAINT taggings_tag FOREIGN KEY (tree_id, tag_id) REFERENCES tags (tree_id, id) DEFERRABLE INITIALLY DEFERRED;
--> statement-breakpoint
ALTER TABLE lists
  ADD CONSTRAINT lists_position UNIQUE (tree_id, position) DEFERRABLE INITIALLY DEFERRED,
  ADD CONSTRAINT lists_name UNIQUE (tree_id, name_key) DEFERRABLE INITIALLY DEFERRED;
--> statement-breakpoint
ALTER TABLE entries
  ADD CONSTRAINT entries_position UNIQUE (tree_id, list_id, position) DEFERRABLE INITIALLY DEFERRED,
  ADD CONSTRAINT entries_list FOREIGN KEY (tree_id, list_id) REFERENCES lists (tree_id, id) DEFERRABLE INITIALLY DEFERRED,
  ADD CONSTRAINT entries_item FOREIGN KEY (tree_id, item_id) REFERENCES items (tree_id, id) DEFERRABLE INITIALLY DEFERRED;
--> statement-breakpoint
ALTER TABLE searches
  ADD CONSTRAINT searches_name UNIQUE (tree_id, name_key) DEFERRABLE INITIALLY DEFERRED;
