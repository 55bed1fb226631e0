"use client";

import type { BackupStatus } from "@/lib/server/operations/backup-status";
import { Ban, CircleCheck, Ellipsis, KeyRound, Shield, ShieldOff, Trash2, UserPlus } from "lucide-react";
import { useRouter } from "next/navigation";
import { type ReactNode, startTransition, useOptimistic } from "react";
import { toast } from "sonner";
import { useAccount } from "@/components/layout/account";
import { Card, PageFrame } from "@/components/layout/page-frame";
import { Button, IconButton } from "@/components/ui/button";
import { CopyField } from "@/components/ui/copy-field";
import { Day } from "@/components/ui/day";
import { Dialog, FormDialog } from "@/components/ui/dialog";
import { Checkbox, TextArea } from "@/components/ui/fields";
import { Form } from "@/components/ui/form";
import type { MenuEntry } from "@/components/ui/menu";
import { messageOf } from "@/components/ui/message-of";
import { Badge } from "@/components/ui/notices";
import { useOverlays } from "@/components/ui/overlays";
import { type Result, unwrap } from "@/lib/model/refusal";
import { counted } from "@/lib/model/words";
import type { UserSummary } from "@/lib/server/accounts/users";
import type { Fetching } from "@/lib/server/pages/network";
import { BackupsCard } from "./backups-card";
import { FETCHING_WORDS } from "./fetching";

interface AdminPanelProps {
  users: UserSummary[];
  signUpOpen: boolean;
  provider: { name: string; admitted: boolean } | undefined;
  fetching: Fetching;
  backups: BackupStatus;
  actions: {
    editFetching: (fields: { on?: boolean; allowedHosts?: string }) => Promise<Result<void>>;
    openProviderSignUp: (open: boolean) => Promise<Result<void>>;
    openSignUp: (open: boolean) => Promise<Result<void>>;
    makeLink: (userId: string | null) => Promise<Result<string>>;
    editUser: (id: string, fields: { isAdmin?: boolean; disabled?: boolean }) => Promise<Result<void>>;
    removeUser: (id: string) => Promise<Result<void>>;
  };
}

const complain = (error: unknown): void => void toast.error(messageOf(error));

/** A checkbox that shows its new state while that is being saved. */
function Setting({
  stored,
  save,
  ...words
}: {
  label: string;
  hint: string;
  stored: boolean;
  save: (on: boolean) => Promise<void>;
}): ReactNode {
  const [checked, setChecked] = useOptimistic(stored);
  return (
    <Checkbox
      {...words}
      checked={checked}
      onChange={({ target }) =>
        startTransition(async () => {
          setChecked(target.checked);
          await save(target.checked).catch(complain);
        })
      }
    />
  );
}

export function AdminPanel({
  users,
  signUpOpen,
  provider,
  fetching,
  backups,
  actions,
}: AdminPanelProps): ReactNode {
  const router = useRouter();
  const me = useAccount();
  const { showDialog, showMenu } = useOverlays();

  const refreshing = (change: Promise<Result<void>>): Promise<void> =>
    change.then(unwrap).then(() => router.refresh());

  function showLink(userId: string | null, title: string, description: string): void {
    const show = (secret: string): void =>
      showDialog(
        <Dialog title={title} description={description}>
          <CopyField
            label="Link"
            value={`${location.origin}/${userId ? "reset" : "sign-up"}?link=${secret}`}
          />
        </Dialog>,
      );
    actions.makeLink(userId).then(unwrap).then(show, complain);
  }

  function menuOf({ id, email, isAdmin, disabled }: UserSummary): MenuEntry[] {
    const edit = (fields: Partial<UserSummary>) => (): void =>
      void refreshing(actions.editUser(id, fields)).catch(complain);
    const confirm = (
      <FormDialog
        title={`Delete ${email}?`}
        description="Their tags, items and tokens go for good: this cannot be undone. Disabling an account keeps its data."
        submit="Delete for good"
        danger
        onSubmit={() => refreshing(actions.removeUser(id))}
      />
    );
    return [
      {
        label: "Make a password-reset link",
        icon: KeyRound,
        run: () =>
          showLink(id, "Password-reset link", `Give this to ${email}. It works once, within 24 hours.`),
      },
      {
        label: isAdmin ? "Remove the admin role" : "Make admin",
        icon: isAdmin ? ShieldOff : Shield,
        run: edit({ isAdmin: !isAdmin }),
      },
      {
        label: disabled ? "Enable" : "Disable",
        icon: disabled ? CircleCheck : Ban,
        run: edit({ disabled: !disabled }),
      },
      "separator",
      { label: "Delete…", icon: Trash2, danger: true, run: () => showDialog(confirm) },
    ];
  }

  const invite = (
    <Button
      tone="primary"
      icon={UserPlus}
      onClick={() =>
        showLink(null, "Invitation link", "Give this to one person. It works once, within 7 days.")
      }
    >
      Invite someone
    </Button>
  );
  return (
    <PageFrame
      title="Accounts"
      intro="Who can use this server. Each user's tags and items are private, from admins too."
      action={invite}
    >
      <Card title={counted(users.length, "account")}>
        <ul className="divide-y rounded-lg border">
          {users.map((user) => (
            <li key={user.id} className="flex items-center gap-2 py-1.5 pr-1.5 pl-3">
              <span className="truncate font-medium">{user.email}</span>
              {user.email === me.email && <Badge>you</Badge>}
              {user.isAdmin && <Badge accent>admin</Badge>}
              {user.disabled && <Badge>disabled</Badge>}
              <span className="grow" />
              <span className="text-xs whitespace-nowrap text-muted max-sm:hidden">
                Since <Day at={user.createdAt} />
              </span>
              <IconButton
                icon={Ellipsis}
                label={`Actions for ${user.email}`}
                aria-haspopup="menu"
                onClick={(event) => showMenu(event.currentTarget, user.email, menuOf(user))}
              />
            </li>
          ))}
        </ul>
      </Card>
      <Card title="Sign-up">
        <Setting
          label="Let anyone who can reach this server sign up"
          hint="Invitations work either way."
          stored={signUpOpen}
          save={(open) => refreshing(actions.openSignUp(open))}
        />
        {provider && (
          <Setting
            label={`Admit everyone who signs in with ${provider.name}`}
            hint="They get an account on their first visit, also while sign-up is closed. The provider decides who they are."
            stored={provider.admitted}
            save={(open) => refreshing(actions.openProviderSignUp(open))}
          />
        )}
      </Card>
      <Card title="Fetching pages">
        <Setting
          {...FETCHING_WORDS}
          stored={fetching.on}
          save={(on) => refreshing(actions.editFetching({ on }))}
        />
        {fetching.on && (
          <div className="max-w-sm">
            <Form
              submit="Save the hosts"
              onSubmit={(values) =>
                refreshing(actions.editFetching({ allowedHosts: values.text("hosts") })).then(() =>
                  toast("Saved the hosts."),
                )
              }
            >
              <TextArea
                label="Private hosts that may be fetched"
                name="hosts"
                hint="One a line, such as wiki.lan or 192.168.1.5:8080. Every user can then read their titles. All other private addresses are refused."
                defaultValue={fetching.allowedHosts.join("\n")}
              />
            </Form>
          </div>
        )}
      </Card>
      <BackupsCard status={backups} />
    </PageFrame>
  );
}
