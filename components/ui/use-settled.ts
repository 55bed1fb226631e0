import { useEffect, useState } from "react";

/** A value as it was when it last stayed the same for a while. Undefined until it first has. */
export function useSettled<T>(value: T, pauseMs: number): T | undefined {
  const [settled, setSettled] = useState<T>();
  useEffect(() => {
    const timer = setTimeout(() => setSettled(value), pauseMs);
    return () => clearTimeout(timer);
  }, [value, pauseMs]);
  return settled;
}
