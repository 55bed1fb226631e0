"use client";

import clsx from "clsx";
import { useState, type FormEvent, type ReactNode } from "react";
import { Button } from "./button";
import { messageOf } from "./message-of";
import { ErrorNote } from "./notices";
import { useHydrated } from "./use-hydrated";

export interface Values {
  text(name: string): string;
  checked(name: string): boolean;
  reset(): void;
}

interface FormProps {
  submit: string;
  /** What it throws is shown in the form, and all that was typed stays. */
  onSubmit: (values: Values) => Promise<unknown>;
  onCancel?: () => void;
  danger?: boolean;
  disabled?: boolean;
  wide?: boolean;
  aside?: ReactNode;
  children?: ReactNode;
}

export function Form({
  submit,
  onSubmit,
  onCancel,
  danger,
  disabled,
  wide,
  aside,
  children,
}: FormProps): ReactNode {
  const [state, setState] = useState<{ busy?: true; error?: string }>({});
  // Until the script runs, a submit would only load the page again and lose what was typed.
  const hydrated = useHydrated();

  function handle(event: FormEvent<HTMLFormElement>): void {
    event.preventDefault();
    event.stopPropagation();
    if (state.busy) return;
    const form = event.currentTarget;
    const data = new FormData(form);
    setState({ busy: true });
    onSubmit({
      text: (name) => (data.get(name) ?? "") as string,
      checked: (name) => data.has(name),
      reset: () => form.reset(),
    }).then(
      () => setState({}),
      (error: unknown) => setState({ error: messageOf(error) }),
    );
  }

  return (
    <form
      method="post"
      onSubmit={handle}
      onKeyDown={(event) =>
        event.key === "Enter" && (event.ctrlKey || event.metaKey) && event.currentTarget.requestSubmit()
      }
      className="grid min-w-0 grid-cols-1 gap-3.5"
    >
      {children}
      <ErrorNote>{state.error}</ErrorNote>
      <div className={clsx("flex flex-wrap items-center gap-2", onCancel && "justify-end pt-1")}>
        {aside && <div className="mr-auto">{aside}</div>}
        {onCancel && <Button onClick={onCancel}>Cancel</Button>}
        <Button
          type="submit"
          tone={danger ? "danger" : "primary"}
          disabled={disabled || !hydrated}
          aria-busy={state.busy}
          data-danger={danger}
          className={clsx("aria-busy:opacity-70", wide && "h-9 w-full")}
        >
          {submit}
        </Button>
      </div>
    </form>
  );
}
