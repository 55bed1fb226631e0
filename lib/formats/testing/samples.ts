import { zipSync } from "fflate";
import type { ReadFormat } from "@/lib/model/files/formats";
import { lines } from "./files";
import { workbook } from "./workbook";

interface Sample<File> {
  name: string;
  format: ReadFormat;
  file: File;
}

/** The tree that every sample holds, in characters that Windows-1252 has and Latin-1 lacks. */
export const SAMPLE_PATHS = ["Food", "Food > Café", "Food > Chef’s œuvre", "Travel"];

export const SAMPLES: Sample<string>[] = [
  {
    name: "tags.yaml",
    format: "yaml",
    file: lines(
      "Food:",
      "  description: To eat",
      "  children:",
      "    Café: {}",
      "    Chef’s œuvre:",
      "      alsoUnder: [Travel]",
      "Travel:",
    ),
  },
  {
    name: "paths.txt",
    format: "paths",
    file: lines("# Edition 2", "Food", "Food > Café", "Food > Chef’s œuvre", "Travel"),
  },
  {
    name: "keywords.txt",
    format: "keywords",
    file: lines("[Food]", "\t{Grub}", "\tCafé", "\tChef’s œuvre", "Travel"),
  },
  {
    name: "parents.csv",
    format: "table",
    file: lines("id,parent,name", "1,,Food", "2,1,Café", "3,1,Chef’s œuvre", "4,,Travel"),
  },
  {
    name: "levels.csv",
    format: "table",
    file: lines("level 1,level 2", "Food,", "Food,Café", "Food,Chef’s œuvre", "Travel,"),
  },
  {
    name: "raindrop.csv",
    format: "items",
    file: lines(
      "title,url,folder,tags",
      "Beans,https://example.org/1,Food/Café,hot",
      "Menu,https://example.org/2,Food/Chef’s œuvre,",
      "Rail,https://example.org/3,Travel,",
    ),
  },
  {
    name: "export.json",
    format: "json",
    file: lines(
      '{"format": "tagtree", "version": 1, "tags": [',
      '{"id": 1, "name": "Food"}, {"id": 2, "name": "Café", "parentId": 1},',
      '{"id": 3, "name": "Chef’s œuvre", "parentId": 1}, {"id": 4, "name": "Travel"}]}',
    ),
  },
  {
    name: "vocabulary.ttl",
    format: "skos",
    file: lines(
      "@prefix s: <http://www.w3.org/2004/02/skos/core#> .",
      '<#food> a s:Concept ; s:prefLabel "Food"@en ; s:narrower <#cafe>, <#chef> .',
      '<#cafe> a s:Concept ; s:prefLabel "Café"@en .',
      '<#chef> a s:Concept ; s:prefLabel "Chef’s œuvre"@en .',
      '<#travel> a s:Concept ; s:prefLabel "Travel"@en .',
    ),
  },
  {
    name: "vocabulary.rdf",
    format: "skos",
    file: lines(
      '<?xml version="1.0" encoding="UTF-8"?>',
      '<!DOCTYPE r:RDF [<!ENTITY ex "https://example.org/">]>',
      '<r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="http://www.w3.org/2004/02/skos/core#">',
      '  <Concept r:about="&ex;food">',
      "    <prefLabel>Food</prefLabel>",
      '    <narrower><Concept r:about="&ex;cafe"><prefLabel>Ca<![CDATA[fé]]></prefLabel></Concept></narrower>',
      "  </Concept>",
      '  <Concept r:about="&ex;chef"><prefLabel>Chef’s œuvre</prefLabel><broader r:resource="&ex;food"/></Concept>',
      '  <Concept r:about="&ex;travel"><prefLabel>Travel</prefLabel></Concept>',
      "</r:RDF>",
    ),
  },
  {
    name: "bookmarks.html",
    format: "bookmarks",
    file: lines(
      "<!DOCTYPE NETSCAPE-Bookmark-file-1>",
      '<META HTTP-EQUIV="Content-Type" CONTENT="text/html; charset=UTF-8">',
      "<DL><p>",
      "<DT><H3>Food</H3><DL><p>",
      '<DT><H3>Café</H3><DL><p><DT><A HREF="https://example.org/1" ADD_DATE="1700000000">Beans</A><DD>Dark',
      "roast</DL><p>",
      "<DT><H3>Chef’s œuvre</H3><DL><p></DL><p>",
      "</DL><p>",
      "<DT><H3>Travel</H3><DL><p></DL><p>",
      "</DL><p>",
    ),
  },
  {
    name: "codes.csv",
    format: "table",
    file: lines("Class code,Class title", "1,Food", "11,Café", "12,Chef’s œuvre", "2,Travel"),
  },
  {
    name: "Bookmarks",
    format: "bookmarks",
    file: lines(
      '{"checksum": "0", "roots": {"bar": {"type": "folder", "name": "Food", "children": [',
      '{"type": "folder", "name": "Café", "children": [{"type": "url", "name": "Beans", "url": "https://example.org/1"}]},',
      '{"type": "folder", "name": "Chef’s œuvre", "children": []}]},',
      '"other": {"type": "folder", "name": "Travel", "children": []}}, "version": 1}',
    ),
  },
  {
    name: "bookmarks.xbel",
    format: "bookmarks",
    file: lines(
      '<xbel version="1.0"><folder><title>Food</title>',
      '<folder><title>Café</title><bookmark href="https://example.org/1"><title>Beans</title></bookmark></folder>',
      "<folder><title>Chef’s œuvre</title></folder></folder>",
      "<folder><title>Travel</title></folder></xbel>",
    ),
  },
  {
    name: "feeds.opml",
    format: "bookmarks",
    file: lines(
      '<opml version="2.0"><body><outline text="Food">',
      '<outline text="Café"><outline text="Beans" xmlUrl="https://example.org/1"/></outline>',
      '<outline text="Chef’s œuvre"/></outline><outline text="Travel"/></body></opml>',
    ),
  },
  {
    name: "vocabulary.jsonld",
    format: "skos",
    file: lines(
      '{"@context": {"@vocab": "http://www.w3.org/2004/02/skos/core#", "broader": {"@type": "@id"}}, "@graph": [',
      '{"@id": "urn:a", "@type": "Concept", "prefLabel": "Food"},',
      '{"@id": "urn:b", "@type": "Concept", "prefLabel": "Café", "broader": "urn:a"},',
      '{"@id": "urn:c", "@type": "Concept", "prefLabel": "Chef’s œuvre", "broader": "urn:a"},',
      '{"@id": "urn:d", "@type": "Concept", "prefLabel": "Travel"}]}',
    ),
  },
  {
    name: "terms.obo",
    format: "skos",
    file: lines(
      "format-version: 1.2",
      ...["", "[Term]", "id: X:1", "name: Food", 'def: "To eat" []', 'synonym: "Grub" EXACT []'],
      ...["", "[Term]", "id: X:2", "name: Café", "is_a: X:1 ! Food"],
      ...["", "[Term]", "id: X:3", "name: Chef’s œuvre", "is_a: X:1"],
      ...["", "[Term]", "id: X:4", "name: Travel"],
    ),
  },
];

const CHROME = Buffer.from(SAMPLES.find(({ name }) => name === "Bookmarks")!.file);

/** Files that have to be unpacked first. The LZ4 block is one run of literals. */
export const PACKED: Sample<Uint8Array>[] = [
  { name: "export.zip", format: "bookmarks", file: zipSync({ "export/Bookmarks": CHROME }) },
  {
    name: "backup.jsonlz4",
    format: "bookmarks",
    file: Buffer.concat([
      Buffer.from("mozLz40\0"),
      Buffer.from(Uint32Array.of(CHROME.length).buffer),
      Buffer.from([0xf0, 255, CHROME.length - 15 - 255]),
      CHROME,
    ]),
  },
];

export const PINBOARD: Sample<string> = {
  name: "pinboard.json",
  format: "items",
  file: lines(
    '[{"href": "https://example.org/1", "description": "Chef’s œuvre", "extended": "Dark roast",',
    '"time": "2024-03-05T10:00:00Z", "tags": "café a,b"}]',
  ),
};

export const WORKBOOK: Sample<Uint8Array> = {
  name: "tags.xlsx",
  format: "table",
  file: workbook({
    Tags: [
      ["Our tags"],
      [],
      ["ID", "Parent", "Name"],
      [1, null, "Food"],
      [2, 1, "Café"],
      [3, 1, "Chef’s œuvre"],
      [4, null, "Travel"],
    ],
  }),
};
