export const ANNOUNCER_ID = "announcer";

/** Tells a screen reader, through the live region of the root layout. */
export function announce(message: string): void {
  document.getElementById(ANNOUNCER_ID)?.replaceChildren(message);
}
