import { readFileSync } from "node:fs";

/** The shell that npm ran us in, and npm above it where the system tells. */
function ancestry() {
  try {
    const stat = readFileSync(`/proc/${process.ppid}/stat`, "utf8");
    return `${process.ppid} ${stat.includes("(npm") ? "" : stat.slice(stat.lastIndexOf(")")).split(" ")[2]}`;
  } catch {
    return String(process.ppid);
  }
}

/** Killing `npm start` does not reach the script that it started, so the script has to notice. */
export function stopWithNpm() {
  if (!["start", "dev"].includes(process.env.npm_lifecycle_event ?? "")) return;
  const atStart = ancestry();
  const watch = setInterval(() => {
    if (ancestry() === atStart) return;
    clearInterval(watch);
    process.kill(process.pid, "SIGTERM");
  }, 250).unref();
}
