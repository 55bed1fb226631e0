CREATE TABLE "account_links" (
	"hash" text PRIMARY KEY NOT NULL,
	"user_id" uuid,
	"expires_at" timestamp(3) with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "adoptions" (
	"tree_id" uuid NOT NULL,
	"id" uuid NOT NULL,
	"version" integer NOT NULL,
	"branches" json NOT NULL,
	CONSTRAINT "adoptions_tree_id_id_pk" PRIMARY KEY("tree_id","id")
);
--> statement-breakpoint
CREATE TABLE "api_tokens" (
	"id" uuid PRIMARY KEY NOT NULL,
	"user_id" uuid NOT NULL,
	"name" text NOT NULL,
	"hash" text NOT NULL,
	"read_only" boolean NOT NULL,
	"created_at" timestamp(3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "api_tokens_hash_unique" UNIQUE("hash")
);
--> statement-breakpoint
CREATE TABLE "change_parts" (
	"tree_id" uuid NOT NULL,
	"revision" bigint NOT NULL,
	"number" integer NOT NULL,
	"held" boolean NOT NULL,
	"edits" json NOT NULL,
	CONSTRAINT "change_parts_tree_id_revision_number_pk" PRIMARY KEY("tree_id","revision","number")
);
--> statement-breakpoint
CREATE TABLE "changes" (
	"tree_id" uuid NOT NULL,
	"revision" bigint NOT NULL,
	"id" text NOT NULL,
	"action" text NOT NULL,
	"state" text,
	"summary" text NOT NULL,
	"actor_id" uuid NOT NULL,
	"via" text NOT NULL,
	"held_edits" integer NOT NULL,
	"at" timestamp(3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "changes_tree_id_revision_pk" PRIMARY KEY("tree_id","revision")
);
--> statement-breakpoint
CREATE TABLE "entries" (
	"tree_id" uuid NOT NULL,
	"list_id" uuid NOT NULL,
	"item_id" uuid NOT NULL,
	"position" text COLLATE "C" NOT NULL,
	CONSTRAINT "entries_tree_id_item_id_list_id_pk" PRIMARY KEY("tree_id","item_id","list_id")
);
--> statement-breakpoint
CREATE TABLE "identities" (
	"issuer" text NOT NULL,
	"subject" text NOT NULL,
	"user_id" uuid NOT NULL,
	CONSTRAINT "identities_issuer_subject_pk" PRIMARY KEY("issuer","subject")
);
--> statement-breakpoint
CREATE TABLE "items" (
	"tree_id" uuid NOT NULL,
	"id" uuid NOT NULL,
	"kind" text NOT NULL,
	"ref" text,
	"title" text NOT NULL,
	"url" text,
	"body" text NOT NULL,
	"title_words" text COLLATE "C" NOT NULL,
	"url_words" text COLLATE "C" NOT NULL,
	"body_words" text COLLATE "C" NOT NULL,
	"created_at" timestamp(3) with time zone NOT NULL,
	"updated_at" timestamp(3) with time zone NOT NULL,
	CONSTRAINT "items_tree_id_id_pk" PRIMARY KEY("tree_id","id")
);
--> statement-breakpoint
CREATE TABLE "links" (
	"tree_id" uuid NOT NULL,
	"tag_id" uuid NOT NULL,
	"parent_id" uuid NOT NULL,
	CONSTRAINT "links_tree_id_tag_id_parent_id_pk" PRIMARY KEY("tree_id","tag_id","parent_id")
);
--> statement-breakpoint
CREATE TABLE "lists" (
	"tree_id" uuid NOT NULL,
	"id" uuid NOT NULL,
	"name" text NOT NULL,
	"name_key" text COLLATE "C" NOT NULL,
	"add_at" text NOT NULL,
	"position" text COLLATE "C" NOT NULL,
	CONSTRAINT "lists_tree_id_id_pk" PRIMARY KEY("tree_id","id")
);
--> statement-breakpoint
CREATE TABLE "ontologies" (
	"id" uuid PRIMARY KEY NOT NULL,
	"name" text NOT NULL,
	"name_key" text COLLATE "C" NOT NULL,
	"description" text NOT NULL,
	"require_descriptions" boolean NOT NULL,
	"version" integer DEFAULT 0 NOT NULL,
	CONSTRAINT "ontologies_name" UNIQUE("name_key")
);
--> statement-breakpoint
CREATE TABLE "ontology_versions" (
	"ontology_id" uuid NOT NULL,
	"number" integer NOT NULL,
	"note" text NOT NULL,
	"tag_count" integer NOT NULL,
	"content" json NOT NULL,
	"published_at" timestamp(3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "ontology_versions_ontology_id_number_pk" PRIMARY KEY("ontology_id","number")
);
--> statement-breakpoint
CREATE TABLE "receipts" (
	"tree_id" uuid NOT NULL,
	"id" text NOT NULL,
	"fingerprint" text NOT NULL,
	"reply" json NOT NULL,
	"at" timestamp(3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "receipts_tree_id_id_pk" PRIMARY KEY("tree_id","id")
);
--> statement-breakpoint
CREATE TABLE "searches" (
	"tree_id" uuid NOT NULL,
	"id" uuid NOT NULL,
	"name" text NOT NULL,
	"name_key" text COLLATE "C" NOT NULL,
	"q" text NOT NULL,
	CONSTRAINT "searches_tree_id_id_pk" PRIMARY KEY("tree_id","id")
);
--> statement-breakpoint
CREATE TABLE "settings" (
	"name" text PRIMARY KEY NOT NULL,
	"value" text NOT NULL
);
--> statement-breakpoint
CREATE TABLE "sign_in_attempts" (
	"key" text PRIMARY KEY NOT NULL,
	"count" integer NOT NULL,
	"since" timestamp(3) with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
CREATE TABLE "taggings" (
	"tree_id" uuid NOT NULL,
	"item_id" uuid NOT NULL,
	"tag_id" uuid NOT NULL,
	CONSTRAINT "taggings_tree_id_item_id_tag_id_pk" PRIMARY KEY("tree_id","item_id","tag_id")
);
--> statement-breakpoint
CREATE TABLE "tags" (
	"tree_id" uuid NOT NULL,
	"id" uuid NOT NULL,
	"parent_id" uuid,
	"position" text COLLATE "C" NOT NULL,
	"name" text NOT NULL,
	"name_key" text COLLATE "C" NOT NULL,
	"description" text NOT NULL,
	"kind" text,
	"synonyms" text[] NOT NULL,
	"synonym_keys" text[] NOT NULL,
	"origins" json NOT NULL,
	"source_id" text,
	CONSTRAINT "tags_tree_id_id_pk" PRIMARY KEY("tree_id","id")
);
--> statement-breakpoint
CREATE TABLE "trees" (
	"id" uuid PRIMARY KEY NOT NULL,
	"revision" bigint DEFAULT 0 NOT NULL,
	"tag_count" integer DEFAULT 0 NOT NULL,
	"item_count" integer DEFAULT 0 NOT NULL
);
--> statement-breakpoint
CREATE TABLE "users" (
	"id" uuid PRIMARY KEY NOT NULL,
	"tree_id" uuid NOT NULL,
	"email" text NOT NULL,
	"password_hash" text,
	"is_admin" boolean DEFAULT false NOT NULL,
	"disabled" boolean DEFAULT false NOT NULL,
	"session_version" integer DEFAULT 0 NOT NULL,
	"created_at" timestamp(3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "users_tree" UNIQUE("tree_id"),
	CONSTRAINT "users_email_unique" UNIQUE("email")
);
--> statement-breakpoint
ALTER TABLE "account_links" ADD CONSTRAINT "account_links_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "adoptions" ADD CONSTRAINT "adoptions_tree_id_trees_id_fk" FOREIGN KEY ("tree_id") REFERENCES "public"."trees"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "api_tokens" ADD CONSTRAINT "api_tokens_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "change_parts" ADD CONSTRAINT "change_parts_tree_id_trees_id_fk" FOREIGN KEY ("tree_id") REFERENCES "public"."trees"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "changes" ADD CONSTRAINT "changes_tree_id_trees_id_fk" FOREIGN KEY ("tree_id") REFERENCES "public"."trees"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "identities" ADD CONSTRAINT "identities_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "items" ADD CONSTRAINT "items_tree_id_trees_id_fk" FOREIGN KEY ("tree_id") REFERENCES "public"."trees"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "lists" ADD CONSTRAINT "lists_tree_id_trees_id_fk" FOREIGN KEY ("tree_id") REFERENCES "public"."trees"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "ontologies" ADD CONSTRAINT "ontologies_id_trees_id_fk" FOREIGN KEY ("id") REFERENCES "public"."trees"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "ontology_versions" ADD CONSTRAINT "ontology_versions_ontology_id_ontologies_id_fk" FOREIGN KEY ("ontology_id") REFERENCES "public"."ontologies"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "receipts" ADD CONSTRAINT "receipts_tree_id_trees_id_fk" FOREIGN KEY ("tree_id") REFERENCES "public"."trees"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "searches" ADD CONSTRAINT "searches_tree_id_trees_id_fk" FOREIGN KEY ("tree_id") REFERENCES "public"."trees"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "tags" ADD CONSTRAINT "tags_tree_id_trees_id_fk" FOREIGN KEY ("tree_id") REFERENCES "public"."trees"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "users" ADD CONSTRAINT "users_tree_id_trees_id_fk" FOREIGN KEY ("tree_id") REFERENCES "public"."trees"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "adoptions_ontology" ON "adoptions" USING btree ("id");--> statement-breakpoint
CREATE INDEX "api_tokens_user" ON "api_tokens" USING btree ("user_id");--> statement-breakpoint
CREATE UNIQUE INDEX "identities_user" ON "identities" USING btree ("user_id","issuer");--> statement-breakpoint
CREATE INDEX "items_by_date" ON "items" USING btree ("tree_id","created_at","id");--> statement-breakpoint
CREATE INDEX "items_by_title" ON "items" USING btree ("tree_id",left(title_words, 100),"id");--> statement-breakpoint
CREATE INDEX "items_by_kind" ON "items" USING btree ("tree_id","kind");--> statement-breakpoint
CREATE INDEX "items_by_url" ON "items" USING btree ("tree_id",md5(url)) WHERE url is not null;--> statement-breakpoint
CREATE UNIQUE INDEX "items_by_ref" ON "items" USING btree ("tree_id","kind","ref") WHERE ref is not null;--> statement-breakpoint
CREATE INDEX "items_by_words" ON "items" USING gin ((title_words || chr(10) || url_words || chr(10) || body_words) gin_trgm_ops);--> statement-breakpoint
CREATE INDEX "links_parent" ON "links" USING btree ("tree_id","parent_id");--> statement-breakpoint
CREATE INDEX "taggings_by_tag" ON "taggings" USING btree ("tree_id","tag_id","item_id");--> statement-breakpoint
CREATE INDEX "tags_synonyms" ON "tags" USING gin ("tree_id","synonym_keys") WHERE synonym_keys <> '{}';