import type { ReactNode } from "react";
import { Card } from "@/components/layout/page-frame";
import { Moment } from "@/components/ui/day";
import { ErrorNote } from "@/components/ui/notices";
import type { BackupStatus } from "@/lib/server/operations/backup-status";

export function BackupsCard({ status: { made, failed } }: { status: BackupStatus }): ReactNode {
  return (
    <Card
      title="Backups"
      intro="The server makes one each day if it is started with --backup-dir, and one before it upgrades its own database."
    >
      <ErrorNote>
        {failed && (
          <>
            The backup of <Moment at={failed.at} /> failed. {failed.reason}
          </>
        )}
      </ErrorNote>
      <p className="wrap-anywhere">
        {made ? (
          <>
            The last one is from <Moment at={made.at} />:{" "}
            <span className="font-mono text-xs">{made.file}</span>
          </>
        ) : (
          "It has made none yet."
        )}
      </p>
    </Card>
  );
}
