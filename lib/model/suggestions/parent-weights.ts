/** The signs that speak for putting a tag under a parent. Their weights were fitted on leaves of six public taxonomies. */
export const PARENT_WEIGHTS = {
  base: -6.9,
  /** How alike the two names are, how much of its name is in the tag's, and whether they end alike. */
  alike: 0.2,
  covered: 0.9,
  endsAlike: 0.3,
  /** How like the tag in spelling it or a child is. */
  spelled: 1.9,
  /** The share of its children that end or start as the tag does, or have as many words. */
  childEnds: 1.7,
  childStarts: 2.1,
  sameLength: 0.6,
  /** How much likelier the tag's words are there than elsewhere, and how much of one word's use is there. */
  typical: 1.3,
  owns: 4.2,
  /** How like the tag its closest child is. The signs above overrate one such child, so this takes from them. */
  childAlike: -2.4,
  /** Whether a child has the very same words, so that the tag is its namesake from another branch. */
  hasNamesake: -1.9,
  /** How like its children are to the siblings of a tag that is like this one. */
  kin: 2.6,
  /** How seldom its children bring a word that is new to them, for each that the tag would. */
  newWords: 1.1,
  /** For a tag that shares no word with any other, how many such children it has. */
  strangers: 0.7,
  /** How far the tag breaks with its children's habits: to end alike, and to repeat their parent's words. */
  oddEnd: -1.5,
  noEcho: -1.3,
  /** How much of all that is like the tag lies in the branch above. */
  region: 1.1,
  /** Its shape: its depth, the number of its children, and the share of them that are leaves. */
  depth: -0.4,
  size: 0.3,
  holdsLeaves: 2.1,
  isLeaf: -1.9,
  isLoose: -1.4,
};

export type ParentSigns = Record<keyof typeof PARENT_WEIGHTS, number>;
