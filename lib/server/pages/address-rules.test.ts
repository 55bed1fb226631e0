import { expect, test } from "vitest";
import { isAllowedHost, isPublicAddress, parseAllowedHosts } from "./address-rules";

// A pure table: nothing here opens a connection.

const SPECIAL = `0.0.0.0 0.1.2.3 10.0.0.1 100.64.0.1 127.0.0.1 127.255.255.254 169.254.0.1 172.16.0.1 172.31.255.255 192.0.0.1 192.0.2.1
  192.168.1.1 198.18.0.1 198.51.100.1 203.0.113.1 224.0.0.1 240.0.0.1 255.255.255.255 :: ::1 ::2 ::ffff:7f00:1 ::ffff:8.8.8.8 ::127.0.0.1
  64:ff9b::a00:1 64:ff9b:1::1 100::1 2001::1 2001:db8::1 2002:a00:1:: fc00::1 fd12::1 fe80::1 fe80::1%eth0 fec0::1 ff02::1 example.org 1.2.3`;

test.each(SPECIAL.split(/\s+/))("%s is not public", (address) =>
  expect(isPublicAddress(address)).toBe(false),
);

test.each(["1.2.3.4", "172.32.0.1", "100.128.0.1", "2a00:1234::1"])("%s is public", (address) =>
  expect(isPublicAddress(address)).toBe(true),
);

test.each(["2130706433", "0x7f.1", "0177.0.0.1", "127.1", "①②⑦.0.0.1"])(
  "the host %s is read as the address that it is",
  (host) => expect(new URL(`http://${host}/`).hostname).toBe("127.0.0.1"),
);

test("an allowed host is that host alone, and that port alone if it names one", () => {
  const allowed = parseAllowedHosts("Wiki.LAN\n[fd12::1]:8080, nas.lan:443");
  const urls = [
    "http://wiki.lan:9/",
    "http://[fd12::1]:8080/",
    "https://nas.lan/",
    "http://nas.lan/",
    "http://a.wiki.lan/",
    "http://wiki.lan@other.lan/",
  ];
  expect(urls.map((url) => isAllowedHost(new URL(url), allowed))).toEqual([
    true,
    true,
    true,
    false,
    false,
    false,
  ]);
  expect(() => parseAllowedHosts("http://wiki.lan/")).toThrow("is not a host");
});
