import type { Place } from "@/lib/model/place";

export class Refused extends Error {}

/** The oracle for placement: a plain array. */
export function placeIn<T extends { id: string }>(list: T[], moved: T[], place: Place): T[] {
  const rest = list.filter((row) => !moved.includes(row));
  const restBefore = (index: number) => list.slice(0, index).filter((row) => !moved.includes(row)).length;
  const indexes = moved.map((row) => list.indexOf(row));
  let at: number;
  if (place === "first") at = 0;
  else if (place === "last") at = rest.length;
  else if (typeof place === "number") at = place - 1;
  else if (typeof place === "string") {
    if (indexes.includes(-1)) throw new Refused();
    at = place === "up" ? restBefore(Math.min(...indexes)) - 1 : restBefore(Math.max(...indexes)) + 1;
  } else {
    const anchor = "before" in place ? place.before : place.after;
    const index = list.findIndex((row) => row.id === anchor);
    if (anchor === null) at = "before" in place ? rest.length : 0;
    else if (index < 0) throw new Refused();
    else at = restBefore("before" in place ? index : index + 1);
  }
  return rest.toSpliced(Math.max(at, 0), 0, ...moved);
}
