import { toast } from "sonner";
import type { ShownChange } from "@/lib/client/view";
import { describeChange } from "@/lib/model/change";
import type { Command, Intent } from "@/lib/model/commands";

export interface NextStep {
  label: string;
  onClick: () => void;
}

/** The toasts that say what became of a command, each with the next change that a user may want. */
export class Feedback {
  /** The toast of the last change, which the next one replaces for as long as it shows. */
  private last: string | number | undefined;

  constructor(private readonly run: (command: Command) => unknown) {}

  changed(change: ShownChange, changeId: string | undefined, next?: NextStep): void {
    const [type, label] =
      change.action === "undo" ? (["redo", "Redo"] as const) : (["undo", "Undo"] as const);
    const onClick = (event: { preventDefault(): void }): void => {
      // The toast stays, to report what its own button has done.
      event.preventDefault();
      this.run({ type, changeId });
    };
    const onDismiss = ({ id }: { id: string | number }): void => {
      if (this.last === id) this.last = undefined;
    };
    this.last = toast(describeChange(change), {
      id: this.last,
      action: { label, onClick },
      cancel: next,
      duration: next && 12_000,
      onDismiss,
      onAutoClose: onDismiss,
    });
  }

  /** For when the last change's undo would be stale. */
  withdraw(): void {
    if (this.last !== undefined) toast.dismiss(this.last);
    this.last = undefined;
  }

  otherAccount(signedIn: boolean): void {
    const id = "other account";
    if (!signedIn) return void toast.dismiss(id);
    toast.error("Another account is signed in now, so this tab can no longer load or save.", {
      id,
      duration: Infinity,
      action: { label: "Switch to it", onClick: () => location.assign("/") },
    });
  }

  refused(message: string, merge: Intent<"mergeTags"> | undefined): void {
    const action = merge && { label: "Merge them", onClick: () => this.run({ type: "mergeTags", ...merge }) };
    toast.error(message, { action, duration: 8000 });
  }
}
