CREATE TABLE "dismissals" (
	"tree_id" uuid NOT NULL,
	"id" uuid NOT NULL,
	CONSTRAINT "dismissals_tree_id_id_pk" PRIMARY KEY("tree_id","id")
);
--> statement-breakpoint
ALTER TABLE "dismissals" ADD CONSTRAINT "dismissals_tree_id_trees_id_fk" FOREIGN KEY ("tree_id") REFERENCES "public"."trees"("id") ON DELETE cascade ON UPDATE no action;