import { isIP } from "node:net";
import ipaddr from "ipaddr.js";
import { unique } from "@/lib/model/collections";
import { webUrl } from "@/lib/model/items/address";
import { Refusal } from "@/lib/model/refusal";
import { quoted } from "@/lib/model/words";

/** Whether an IP address is one of the open internet's. Anything special, also when wrapped in IPv6, is not. */
export function isPublicAddress(address: string): boolean {
  if (!isIP(address) || address.includes("%")) return false;
  const parsed = ipaddr.parse(address);
  return (
    parsed.range() === "unicast" && (parsed.kind() === "ipv4" || parsed.match(ipaddr.parseCIDR("2000::/3")))
  );
}

/** An admin's list of hosts, each with or without a port, in the spelling that URLs have. */
export function parseAllowedHosts(text: string): string[] {
  return unique(text.split(/[\s,]+/).filter(Boolean)).map((entry) => {
    const [, host, port = ""] = /^(\[[^\]]+\]|[^:/@?#*\\]+)(:\d{1,5})?$/.exec(entry) ?? [];
    const url = host && webUrl(`http://${host}`);
    if (!url)
      throw new Refusal(
        "invalid",
        `${quoted(entry)} is not a host. Write one a line, such as wiki.lan or 192.168.1.5:8080.`,
      );
    return url.hostname + port;
  });
}

export const isAllowedHost = ({ hostname, port, protocol }: URL, allowed: readonly string[]): boolean =>
  allowed.includes(hostname) || allowed.includes(`${hostname}:${port || (protocol === "https:" ? 443 : 80)}`);
