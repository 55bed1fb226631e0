"use client";

import { createContext, Fragment, use, useMemo, useState, type ReactNode } from "react";
import { present } from "@/lib/model/collections";
import { Menu, type MenuEntry, type OpenMenu } from "./menu";

interface OverlayControls {
  showDialog: (dialog: ReactNode) => void;
  closeDialog: () => void;
  /** Opens below an element, or at a point. */
  showMenu: (at: Element | { clientX: number; clientY: number }, label: string, entries: MenuEntry[]) => void;
}

const Context = createContext<OverlayControls | null>(null);

export const useOverlays = (): OverlayControls => present(use(Context));

/**
 * Holds the one open dialog and the one open menu, so that thousands of rows need none of their own.
 * A dialog that is asked for before it is `ready` opens then.
 */
export function Overlays({ ready = true, children }: { ready?: boolean; children: ReactNode }): ReactNode {
  const [dialog, setDialog] = useState<{ key: number; node?: ReactNode }>({ key: 0 });
  const [menu, setMenu] = useState<OpenMenu | null>(null);
  const controls = useMemo<OverlayControls>(
    () => ({
      showDialog: (node) => setDialog(({ key }) => ({ key: key + 1, node })),
      closeDialog: () => setDialog(({ key }) => ({ key })),
      showMenu: (at, label, entries) => {
        const box = at instanceof Element ? at.getBoundingClientRect() : new DOMRect(at.clientX, at.clientY);
        setMenu({ box, label, entries, opener: document.activeElement, key: performance.now() });
      },
    }),
    [],
  );
  return (
    <Context value={controls}>
      {children}
      <Fragment key={dialog.key}>{ready && dialog.node}</Fragment>
      {menu && (
        <Menu
          key={`menu ${menu.key}`}
          menu={menu}
          onClose={() => setMenu((open) => (open === menu ? null : open))}
        />
      )}
    </Context>
  );
}
