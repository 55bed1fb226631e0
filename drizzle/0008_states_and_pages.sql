CREATE TABLE "icons" (
	"tree_id" uuid NOT NULL,
	"host" text COLLATE "C" NOT NULL,
	"type" text NOT NULL,
	"base64" text NOT NULL,
	CONSTRAINT "icons_tree_id_host_pk" PRIMARY KEY("tree_id","host")
);
--> statement-breakpoint
CREATE TABLE "jobs" (
	"tree_id" uuid NOT NULL,
	"key" uuid NOT NULL,
	"url" text NOT NULL,
	"attempts" integer DEFAULT 0 NOT NULL,
	"run_at" timestamp(3) with time zone NOT NULL,
	CONSTRAINT "jobs_tree_id_key_pk" PRIMARY KEY("tree_id","key")
);
--> statement-breakpoint
CREATE TABLE "pages" (
	"tree_id" uuid NOT NULL,
	"key" uuid NOT NULL,
	"title" text,
	"description" text,
	"dead" boolean NOT NULL,
	"visited_at" timestamp(3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "pages_tree_id_key_pk" PRIMARY KEY("tree_id","key")
);
--> statement-breakpoint
CREATE TABLE "request_rates" (
	"key" uuid PRIMARY KEY NOT NULL,
	"busy_until" timestamp(3) with time zone NOT NULL
);
--> statement-breakpoint
DROP INDEX "items_by_url";--> statement-breakpoint
DROP INDEX "items_by_title";--> statement-breakpoint
ALTER TABLE "items" ADD COLUMN "unread" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "items" ADD COLUMN "archived" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "items" ADD COLUMN "title_key" text COLLATE "C";--> statement-breakpoint
ALTER TABLE "items" ADD COLUMN "host" text COLLATE "C";--> statement-breakpoint
ALTER TABLE "items" ADD COLUMN "near_key" uuid;--> statement-breakpoint
ALTER TABLE "items" ADD COLUMN "page_title" text;--> statement-breakpoint
ALTER TABLE "items" ADD COLUMN "page_description" text;--> statement-breakpoint
ALTER TABLE "items" ADD COLUMN "dead" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "searches" ADD COLUMN "match" text DEFAULT 'words' NOT NULL;--> statement-breakpoint
ALTER TABLE "icons" ADD CONSTRAINT "icons_tree_id_trees_id_fk" FOREIGN KEY ("tree_id") REFERENCES "public"."trees"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "jobs" ADD CONSTRAINT "jobs_tree_id_trees_id_fk" FOREIGN KEY ("tree_id") REFERENCES "public"."trees"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "pages" ADD CONSTRAINT "pages_tree_id_trees_id_fk" FOREIGN KEY ("tree_id") REFERENCES "public"."trees"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "jobs_due" ON "jobs" USING btree ("run_at");--> statement-breakpoint
CREATE INDEX "items_by_address" ON "items" USING btree ("tree_id","near_key") WHERE near_key is not null;--> statement-breakpoint
CREATE INDEX "items_unread" ON "items" USING btree ("tree_id","created_at","id") WHERE unread;--> statement-breakpoint
CREATE INDEX "items_archived" ON "items" USING btree ("tree_id","created_at","id") WHERE archived;--> statement-breakpoint
CREATE INDEX "items_starred" ON "items" USING btree ("tree_id","created_at","id") WHERE starred;--> statement-breakpoint
CREATE INDEX "items_dead" ON "items" USING btree ("tree_id","created_at","id") WHERE dead;--> statement-breakpoint
CREATE INDEX "items_by_title" ON "items" USING btree ("tree_id","title_key","id");