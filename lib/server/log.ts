type Fields = Record<string, string | number | boolean | undefined>;

/** One JSON line on standard error. Fields hold ids and codes: never secrets, or what users wrote. */
export function log(level: "info" | "warn" | "error", event: string, fields: Fields = {}): void {
  console.error(JSON.stringify({ time: new Date().toISOString(), level, event, ...fields }));
}

/** The code of an error or of what caused it: Drizzle wraps the driver's errors. */
export function codeOf(error: unknown): string | undefined {
  if (!(error instanceof Error)) return undefined;
  return "code" in error && typeof error.code === "string" ? error.code : codeOf(error.cause);
}

/** An error's message can quote a query's parameters, so only its type, code and frames are logged. */
export function logFault(error: unknown, fields: Fields = {}): void {
  const { name, message, stack = "" } = error instanceof Error ? error : new Error();
  const frames = stack.replace(message, "").match(/(?<=^ {4}at ).*/gm);
  log("error", "fault", { ...fields, type: name, code: codeOf(error), stack: frames?.join(" < ") });
}
