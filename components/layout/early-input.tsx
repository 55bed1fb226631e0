"use client";

import { useEffect, type ReactNode } from "react";
import { flushSync } from "react-dom";
import { isTextField } from "@/components/ui/focus";
import { useHydrated } from "@/components/ui/use-hydrated";
import { earlyTreeScript } from "@/lib/client/tree-cache";

// What is clicked or typed before the page's scripts have run is held by an inline script, and then played again.

interface Held {
  event: Event & Partial<KeyboardEvent>;
  /** Of its target, at the time. */
  value: string;
  checked: boolean;
  caret: [number | null, number | null];
}

declare global {
  var earlyInput: { held: Held[]; stop: AbortController } | undefined;
}

const HOLD = `{
  const { held, stop } = (window.earlyInput = { held: [], stop: new AbortController() });
  const hold = (event) => {
    const { target } = event;
    if (!target.closest || target.closest("a")) return;
    event.stopImmediatePropagation();
    held.push({ event, value: target.value, checked: target.checked, caret: [target.selectionStart, target.selectionEnd] });
  };
  for (const type of ["click", "input", "keydown", "focusin", "focusout"]) addEventListener(type, hold, { capture: true, signal: stop.signal });
}`;

function replayKey(
  { key = "", code, ctrlKey, metaKey, altKey, shiftKey }: Held["event"],
  target: Element,
): void {
  // A key on a button has made a click of its own, and one in a field has typed its text.
  if (target.matches("button") && [" ", "Enter"].includes(key)) return;
  if (isTextField(target) && key !== "Enter" && !ctrlKey && !metaKey && !altKey) return;
  // An earlier shortcut or click may have moved the keyboard by now.
  const focused = isTextField(target) ? target : (document.activeElement ?? target);
  const event = new KeyboardEvent("keydown", {
    key,
    code,
    ctrlKey,
    metaKey,
    altKey,
    shiftKey,
    bubbles: true,
    cancelable: true,
  });
  const types = focused.dispatchEvent(event) && key.length === 1 && !ctrlKey && !metaKey && !altKey;
  if (types && isTextField(focused)) document.execCommand("insertText", false, key);
}

function replay({ event, value, checked, caret }: Held): void {
  const target = event.target as HTMLInputElement;
  if (event.type === "keydown") return replayKey(event, target);
  if (event.type.startsWith("focus"))
    return void target.dispatchEvent(new FocusEvent(event.type, { bubbles: true }));
  if (target.matches("[type=checkbox], [type=radio]")) {
    if (event.type !== "input") return;
    target.checked = !checked;
    target.click();
  } else if (event.type === "input") {
    // React notes what is set through the element, and takes only a value that differs from that for a change.
    target.value = "\0";
    Reflect.set(Object.getPrototypeOf(target) as object, "value", value, target);
    target.dispatchEvent(new Event(target.matches("select") ? "change" : "input", { bubbles: true }));
    if (caret[0] != null) target.setSelectionRange(...caret);
  } else if (target.closest("button, [data-part]")) target.dispatchEvent(new MouseEvent("click", event));
}

export function EarlyInput({ userId, nonce }: { userId: string; nonce: string | undefined }): ReactNode {
  useEffect(() => {
    queueMicrotask(() => {
      const { held = [], stop } = globalThis.earlyInput ?? {};
      stop?.abort();
      let clicked: unknown;
      for (const one of held.splice(0)) {
        // Someone who gets no answer clicks again, and means it once.
        if (one.event.type === "click" && one.event.target === clicked) continue;
        if (one.event.type === "click") clicked = one.event.target;
        flushSync(() => replay(one));
      }
    });
  }, []);
  return (
    !useHydrated() && (
      <script
        nonce={nonce}
        suppressHydrationWarning
        dangerouslySetInnerHTML={{ __html: HOLD + earlyTreeScript(userId) }}
      />
    )
  );
}
