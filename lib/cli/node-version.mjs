// Nothing newer than Node 14 knows may stand here: this runs on the versions that it refuses.

/** Why Tagtree cannot run on this version of Node, if it cannot. `engines` in package.json says the same. */
export function nodeComplaint(/** @type {string} */ version) {
  const [major = 0, minor = 0] = version.split(".").map(Number);
  if (major > 22 || (major === 22 && minor >= 12) || (major === 20 && minor >= 19)) return undefined;
  return `tagtree: This is Node ${version}. Tagtree needs 20.19 or a later 20, or 22.12 or later.`;
}

export function checkNode() {
  const complaint = nodeComplaint(process.versions.node);
  if (!complaint) return;
  console.error(complaint);
  process.exit(1);
}
