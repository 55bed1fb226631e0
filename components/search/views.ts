import { Archive, CircleDot, Inbox, Star, Unlink } from "lucide-react";

/** The searches that everyone has. */
export const VIEWS = {
  unread: {
    label: "Unread",
    icon: CircleDot,
    empty: "Nothing is unread",
    hint: "A link that you paste or share starts here. R marks an item as read.",
  },
  starred: {
    label: "Starred",
    icon: Star,
    empty: "Nothing is starred",
    hint: "Click an item's star, or press S on it.",
  },
  archived: {
    label: "Archive",
    icon: Archive,
    empty: "Nothing is archived",
    hint: "Archiving keeps an item, and leaves it out of your other views. Press E on one.",
  },
  untagged: {
    label: "Untagged",
    icon: Inbox,
    empty: "Every item has a tag",
    hint: "Items without one wait here.",
  },
  dead: {
    label: "Dead links",
    icon: Unlink,
    empty: "No link is known to be dead",
    hint: "Check your links in Settings.",
  },
};

export const viewAt = (q: string | undefined): (typeof VIEWS)["dead"] | undefined =>
  Object.entries(VIEWS).find(([name]) => q === `is:${name}`)?.[1];
