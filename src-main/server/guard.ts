import { randomBytes, timingSafeEqual } from "node:crypto";
import type { IncomingMessage } from "node:http";
import { isFromHere, parseUrl } from "../own-names";

export { inUrl } from "../own-names";

/** Decides who may talk to the server. Any web page can reach loopback, so its address alone is no protection. */
export class Guard {
  readonly token = randomBytes(18).toString("base64url");

  constructor(private readonly listenHost: string) {}

  isFromHere(request: IncomingMessage): boolean {
    return isFromHere(request, this.listenHost);
  }

  hasToken({ url }: IncomingMessage): boolean {
    const given = Buffer.from(parseUrl(url ?? "", "http://localhost")?.searchParams.get("token") ?? "");
    return given.length === this.token.length && timingSafeEqual(given, Buffer.from(this.token));
  }
}
