import { randomBytes, timingSafeEqual } from "node:crypto";
import type { IncomingMessage } from "node:http";
import { hostname, networkInterfaces } from "node:os";

const LOOPBACK_NAMES = ["localhost", "127.0.0.1", "[::1]"];

export function inUrl(host: string): string {
  return host.includes(":") ? `[${host}]` : host;
}

function parseUrl(text: string, base?: string): URL | undefined {
  return URL.canParse(text, base) ? new URL(text, base) : undefined;
}

/** Decides who may talk to the server. Any web page can reach loopback, so its address alone is no protection. */
export class Guard {
  readonly token = randomBytes(18).toString("base64url");

  constructor(private readonly listenHost: string) {}

  /** Host defeats DNS rebinding, and Origin a page from elsewhere. Programs send no Origin. */
  isFromHere({ headers: { host, origin } }: IncomingMessage): boolean {
    const name = parseUrl(`http://${host}`)?.hostname;
    return (
      name !== undefined && this.ownNames().includes(name) && (origin === undefined || origin === `http://${host}`)
    );
  }

  hasToken({ url }: IncomingMessage): boolean {
    const given = Buffer.from(parseUrl(url ?? "", "http://localhost")?.searchParams.get("token") ?? "");
    return given.length === this.token.length && timingSafeEqual(given, Buffer.from(this.token));
  }

  private ownNames(): string[] {
    const listening = inUrl(this.listenHost).toLowerCase();
    if (LOOPBACK_NAMES.includes(listening)) return LOOPBACK_NAMES;
    const addresses = Object.values(networkInterfaces()).flatMap(
      (list) => list?.map(({ address }) => inUrl(address)) ?? [],
    );
    const machine = hostname().toLowerCase();
    return [...LOOPBACK_NAMES, listening, machine, `${machine}.local`, ...addresses];
  }
}
