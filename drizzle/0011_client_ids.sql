CREATE TABLE "client_ids" (
	"tree_id" uuid NOT NULL,
	"id" uuid NOT NULL,
	"number" integer NOT NULL,
	CONSTRAINT "client_ids_tree_id_id_pk" PRIMARY KEY("tree_id","id")
);
--> statement-breakpoint
ALTER TABLE "client_ids" ADD CONSTRAINT "client_ids_tree_id_trees_id_fk" FOREIGN KEY ("tree_id") REFERENCES "public"."trees"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE UNIQUE INDEX "client_ids_number" ON "client_ids" USING btree ("tree_id","number");