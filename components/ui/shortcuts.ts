/** Every shortcut, by where it works. An action takes its label and keys from here, and the dialog lists them all. */
export const SHORTCUT_GROUPS = {
  "Getting around": {
    palette: { label: "Jump to…", keys: "Ctrl+K" },
    search: { label: "Search items", keys: "/" },
    newItem: { label: "New item", keys: "Alt+N" },
    paste: { label: "Save what you have copied", keys: "Ctrl+V" },
    toTree: { label: "Go to the tree", keys: "Alt+T" },
    toFilter: { label: "Filter tags", keys: "Alt+G" },
    toItems: { label: "Go to the items", keys: "Alt+I" },
    toToast: { label: "Go to the latest message", keys: "Alt+M" },
    undo: { label: "Undo", keys: "Ctrl+Z" },
    redo: { label: "Redo", keys: "Ctrl+Shift+Z" },
    help: { label: "Keyboard shortcuts", keys: "?" },
  },
  "In the tree": {
    openTag: { label: "Show a tag's items", keys: "Enter" },
    rename: { label: "Rename", keys: "F2" },
    newBelow: { label: "New tag below", keys: "Ctrl+Enter" },
    newInside: { label: "New tag inside", keys: "Shift+Enter" },
    lift: { label: "Pick up, and put down", keys: "Space" },
    indent: { label: "Indent", keys: "Alt+Right" },
    outdent: { label: "Outdent", keys: "Alt+Left" },
    moveTo: { label: "Move to…", keys: "Ctrl+M" },
    selectMore: { label: "Select one more", keys: "Ctrl+Space" },
  },
  "Among tags and items": {
    selectAll: { label: "Select all that are shown", keys: "Ctrl+A" },
    moveUp: { label: "Move up", keys: "Alt+Up" },
    moveDown: { label: "Move down", keys: "Alt+Down" },
    moveToTop: { label: "Move to top", keys: "Alt+Shift+Up" },
    moveToBottom: { label: "Move to bottom", keys: "Alt+Shift+Down" },
    remove: { label: "Delete", keys: "Delete" },
    menu: { label: "All actions", keys: "Shift+F10" },
  },
  "On an item": {
    editItem: { label: "Edit…", keys: "Enter" },
    saveForm: { label: "Save its form", keys: "Ctrl+Enter" },
    takeSuggested: { label: "In its form, take a suggested tag", keys: "Alt+1…5" },
    unread: { label: "Mark as read, or unread", keys: "R" },
    starred: { label: "Star, or not", keys: "S" },
    archived: { label: "Archive, or not", keys: "E" },
  },
} as const;

const {
  "Getting around": page,
  "In the tree": tree,
  "Among tags and items": rows,
  "On an item": item,
} = SHORTCUT_GROUPS;
export const SHORTCUTS = { ...page, ...tree, ...rows, ...item };

/** An action can have no keys but these, so none can be missing from the dialog. */
export type Chord = (typeof SHORTCUTS)[keyof typeof SHORTCUTS]["keys"];
