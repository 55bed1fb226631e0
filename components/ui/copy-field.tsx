import { Check, Copy } from "lucide-react";
import { useRef, useState, type ReactNode } from "react";
import { Button } from "./button";

export function CopyField({ label, value }: { label: string; value: string }): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const [copied, setCopied] = useState(false);

  async function copy(): Promise<void> {
    input.current?.select();
    // Plain HTTP has no clipboard API, and self-hosted servers often speak nothing else.
    if (isSecureContext) await navigator.clipboard.writeText(value);
    else document.execCommand("copy");
    setCopied(true);
  }

  return (
    <div className="flex gap-2">
      <input
        ref={input}
        readOnly
        aria-label={label}
        value={value}
        onFocus={({ target }) => {
          target.select();
          // Its start says more than its end.
          requestAnimationFrame(() => target.scrollTo(0, 0));
        }}
        className="field font-mono text-xs"
      />
      <Button icon={copied ? Check : Copy} onClick={() => void copy()}>
        {copied ? "Copied" : "Copy"}
      </Button>
    </div>
  );
}
