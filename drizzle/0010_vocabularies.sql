CREATE TABLE "proposals" (
	"id" uuid PRIMARY KEY NOT NULL,
	"ontology_id" uuid NOT NULL,
	"user_id" uuid NOT NULL,
	"content" json NOT NULL,
	"note" text NOT NULL,
	"status" text NOT NULL,
	"answer" text NOT NULL,
	"created_at" timestamp(3) with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
ALTER TABLE "adoptions" ADD COLUMN "language" text;--> statement-breakpoint
ALTER TABLE "ontologies" ADD COLUMN "required_checks" text[] DEFAULT '{}' NOT NULL;--> statement-breakpoint
ALTER TABLE "ontologies" ADD COLUMN "slug" text;--> statement-breakpoint
ALTER TABLE "ontologies" ADD COLUMN "public" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "tags" ADD COLUMN "code" text;--> statement-breakpoint
ALTER TABLE "tags" ADD COLUMN "code_key" text COLLATE "C";--> statement-breakpoint
ALTER TABLE "tags" ADD COLUMN "hidden_synonyms" text[] DEFAULT '{}' NOT NULL;--> statement-breakpoint
ALTER TABLE "tags" ADD COLUMN "language" text;--> statement-breakpoint
ALTER TABLE "tags" ADD COLUMN "labels" jsonb DEFAULT '[]'::jsonb NOT NULL;--> statement-breakpoint
ALTER TABLE "tags" ADD COLUMN "label_keys" text[] DEFAULT '{}' NOT NULL;--> statement-breakpoint
ALTER TABLE "tags" ADD COLUMN "notes" jsonb DEFAULT '[]'::jsonb NOT NULL;--> statement-breakpoint
ALTER TABLE "tags" ADD COLUMN "matches" jsonb DEFAULT '[]'::jsonb NOT NULL;--> statement-breakpoint
ALTER TABLE "tags" ADD COLUMN "replaces" jsonb DEFAULT '[]'::jsonb NOT NULL;--> statement-breakpoint
ALTER TABLE "tags" ADD COLUMN "related" uuid[] DEFAULT '{}' NOT NULL;--> statement-breakpoint
ALTER TABLE "proposals" ADD CONSTRAINT "proposals_ontology_id_ontologies_id_fk" FOREIGN KEY ("ontology_id") REFERENCES "public"."ontologies"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "proposals" ADD CONSTRAINT "proposals_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "proposals_of_ontology" ON "proposals" USING btree ("ontology_id","created_at");--> statement-breakpoint
CREATE INDEX "proposals_of_user" ON "proposals" USING btree ("user_id");--> statement-breakpoint
CREATE INDEX "tags_labels" ON "tags" USING gin ("tree_id","label_keys") WHERE label_keys <> '{}';--> statement-breakpoint
CREATE INDEX "tags_codes" ON "tags" USING btree ("tree_id","code_key") WHERE code_key is not null;--> statement-breakpoint
ALTER TABLE "ontologies" ADD CONSTRAINT "ontologies_slug" UNIQUE("slug");