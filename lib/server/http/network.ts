// The server sets these on each request, over anything that the client sent.

export const ADDRESS_HEADER = "x-tagtree-address";

/** Says "yes" when only this machine can have sent the request. */
export const LOCAL_HEADER = "x-tagtree-local";

export const addressOf = (request: Headers): string => request.get(ADDRESS_HEADER) ?? "";

export const isLocal = (request: Headers): boolean => request.get(LOCAL_HEADER) === "yes";

export const isLoopback = (host: string): boolean =>
  /^(localhost|127(\.\d+){3}|::1|\[::1\])(:\d+)?$/i.test(host);

/** The server's address as its users know it. */
export const publicOrigin = (headers: Headers): string =>
  `${headers.get("x-forwarded-proto")}://${headers.get("x-forwarded-host")}`;
