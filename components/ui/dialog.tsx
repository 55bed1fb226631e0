"use client";

import clsx from "clsx";
import { X } from "lucide-react";
import { Dialog as Radix } from "radix-ui";
import { useEffect, useRef, useState, type ComponentProps, type ReactNode } from "react";
import { IconButton } from "./button";
import { rescueFocus } from "./focus";
import { Form } from "./form";
import { useOverlays } from "./overlays";

/** Never a button that destroys: Enter has just opened the dialog, and may come twice. Cancel is first otherwise. */
const FIRST_FOCUS =
  "input:not([hidden]), textarea, select, [data-first-focus], [type=submit]:not([data-danger])";

interface DialogProps {
  title: string;
  description?: ReactNode;
  wide?: boolean;
  /** For a form that comes filled in, so that Enter is all that it takes. */
  startAtSubmit?: boolean;
  children: ReactNode;
}

export function Dialog({ title, description, wide, startAtSubmit, children }: DialogProps): ReactNode {
  const { closeDialog } = useOverlays();
  const [opener] = useState(() => document.activeElement);
  const body = useRef<HTMLDivElement>(null);

  // Radix would restore focus a moment late, and take it from wherever the dialog's action has put it.
  useEffect(
    () => () => {
      if (document.activeElement === document.body && opener instanceof HTMLElement)
        opener.focus({ preventScroll: true });
      rescueFocus();
    },
    [opener],
  );

  return (
    <Radix.Root open onOpenChange={closeDialog}>
      <Radix.Portal>
        <Radix.Overlay className="fixed inset-0 z-40 flex items-start justify-center overflow-y-auto bg-scrim p-3 md:pt-[9vh]">
          <Radix.Content
            {...(description ? {} : { "aria-describedby": undefined })}
            onCloseAutoFocus={(event) => event.preventDefault()}
            onOpenAutoFocus={(event) => {
              const first = body.current?.querySelector<HTMLElement>(
                startAtSubmit ? "[type=submit]" : FIRST_FOCUS,
              );
              first?.focus();
              if (first && document.activeElement === first) event.preventDefault();
            }}
            onEscapeKeyDown={(event) =>
              (event.target as Element).matches("[data-keeps-escape]") && event.preventDefault()
            }
            onInteractOutside={(event) =>
              (event.target as Element).closest("[data-sonner-toaster]") && event.preventDefault()
            }
            className={clsx(
              "relative w-full min-w-0 rounded-xl bg-raised p-5 shadow-float outline-none motion-safe:animate-appear max-sm:p-4",
              wide ? "max-w-2xl" : "max-w-md",
            )}
          >
            <Radix.Title className="pr-8 text-base font-semibold wrap-anywhere">{title}</Radix.Title>
            {description && (
              <Radix.Description className="mt-1 wrap-anywhere text-muted">{description}</Radix.Description>
            )}
            <div ref={body} className="mt-4">
              {children}
            </div>
            <IconButton icon={X} label="Close" onClick={closeDialog} className="absolute top-3 right-3" />
          </Radix.Content>
        </Radix.Overlay>
      </Radix.Portal>
    </Radix.Root>
  );
}

type FormDialogProps = Omit<DialogProps, "children"> & Omit<ComponentProps<typeof Form>, "onCancel" | "wide">;

/** Closes once its form has been submitted. */
export function FormDialog({
  title,
  description,
  wide,
  startAtSubmit,
  onSubmit,
  ...form
}: FormDialogProps): ReactNode {
  const { closeDialog } = useOverlays();
  return (
    <Dialog title={title} description={description} wide={wide} startAtSubmit={startAtSubmit}>
      <Form {...form} onSubmit={(values) => onSubmit(values).then(closeDialog)} onCancel={closeDialog} />
    </Dialog>
  );
}
