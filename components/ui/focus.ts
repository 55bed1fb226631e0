/** After something that may take away the focused element: keeps the keyboard in the open dialog, or in the main pane. */
export function rescueFocus(): void {
  requestAnimationFrame(() => {
    const focused = document.activeElement;
    if (focused !== document.body && focused?.checkVisibility({ visibilityProperty: true })) return;
    const home = document.querySelector<HTMLElement>("[role=dialog]") ?? document.querySelector("main");
    home?.setAttribute("tabindex", "-1");
    home?.focus({ preventScroll: true });
  });
}

/** For a shortcut. After a click, a browser would draw no ring for a key that was pressed with Alt. */
export const showFocus = (element: HTMLElement | null | undefined): void =>
  element?.focus({ focusVisible: true });

export const focusOn = (id: string): void => showFocus(document.getElementById(id));

export const isTextField = (element: unknown): element is HTMLInputElement =>
  element instanceof Element && element.matches("textarea, input:not([type=checkbox], [type=radio])");
