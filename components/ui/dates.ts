export const formatDay = (iso: string): string =>
  new Date(iso).toLocaleDateString("en", { dateStyle: "medium" });

export const formatMoment = (iso: string): string =>
  new Date(iso).toLocaleString("en", { dateStyle: "medium", timeStyle: "short" });
