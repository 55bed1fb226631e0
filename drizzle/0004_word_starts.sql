-- Brings stored words into the form that wordsOf gives.
CREATE FUNCTION as_typed(words text) RETURNS text LANGUAGE sql RETURN rtrim(regexp_replace(
  translate(
    replace(replace(regexp_replace(words, '[\u064b-\u0652\u0591-\u05bd\u05bf\u05c1\u05c2\u05c4\u05c5\u05c7]', '', 'g'), 'œ', 'oe'), 'æ', 'ae'),
    'łøđħё‘’“”„‐–—', 'lodhе''''"""---'
  ), ' {2,}', ' ', 'g'));--> statement-breakpoint
UPDATE items SET title_words = as_typed(title_words), url_words = as_typed(url_words), body_words = as_typed(body_words)
WHERE title_words || url_words || body_words ~ '[^ -~]';--> statement-breakpoint
DROP FUNCTION as_typed;--> statement-breakpoint
-- The first ten characters of each word, once each.
CREATE OR REPLACE FUNCTION starts_of_words(words text) RETURNS tsvector
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE AS $$
DECLARE
  starts text[] := array_remove(string_to_array(words, ' '), '')::varchar(10)[];
  most_bytes CONSTANT integer := 1048575; -- all that a tsvector can hold
BEGIN
  IF octet_length(words) > most_bytes THEN
    starts := ARRAY(
      SELECT start FROM (
        SELECT start, sum(octet_length(start)) OVER (ORDER BY min(n)) AS bytes
        FROM unnest(starts) WITH ORDINALITY AS word (start, n) GROUP BY start
      ) AS so_far WHERE bytes <= most_bytes
    );
  END IF;
  RETURN array_to_tsvector(starts);
END $$;
--> statement-breakpoint
DROP INDEX "items_by_words";--> statement-breakpoint
ALTER TABLE "items" ADD COLUMN "word_starts" "tsvector" GENERATED ALWAYS AS (starts_of_words(title_words || url_words || body_words)) STORED NOT NULL;--> statement-breakpoint
CREATE INDEX "items_by_words" ON "items" USING gin ("word_starts");--> statement-breakpoint
-- With fewer words on record, the planner takes a rare one for common, and reads every item to find it.
ALTER TABLE items ALTER word_starts SET STATISTICS 300;--> statement-breakpoint
ANALYZE items;
