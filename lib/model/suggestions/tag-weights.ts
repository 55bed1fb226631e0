/**
 * The signs that speak for giving an item a tag. Their weights were fitted on five people's public bookmarks, or set by
 * hand where those have no examples. Each user's are fitted from here.
 */
export const TAG_WEIGHTS = {
  base: -5.4,
  /** Its share among the most similar items, and how similar the closest one that has it is. */
  neighbours: 3.8,
  closest: 0.3,
  /** How often the most telling word went with it, any of the words, and the site. */
  word: 1.1,
  words: 0.8,
  site: 0.1,
  /** How often it went with the tags that the item has. */
  company: 3,
  /** Whether its name stands in the title or only elsewhere, how often that has meant the tag, and how rare its words are. */
  inTitle: -0.4,
  elsewhere: -1.2,
  meant: 1.6,
  rare: 2.6,
  /** How far other tags of that name, such as its plural, are preferred. */
  rivalled: -0.6,
  /** Whether it is named and has never been used, as in an ontology that has just been adopted. */
  untried: 2.6,
  /** How much of its name is there in other forms or places, and how much of the title that explains. */
  partly: 0.1,
  explains: 1.6,
  /** Whether any word of its name is, and whether its name is part of a longer word. */
  touches: 0.6,
  within: 2.6,
  /** Whether the item speaks of the tags above it too. */
  context: 1,
  /** How like the item its description is. */
  described: 8,
  /** How much it has been used in all, of late, and on the last few items. */
  used: -1.2,
  lately: 0.9,
  justNow: 2.2,
  /** How many tags its items have. */
  sociable: 0.2,
};

export type TagSigns = Record<keyof typeof TAG_WEIGHTS, number>;
