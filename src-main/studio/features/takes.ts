import type { Handlers, Host } from "../host";

export function takes(_host: Host): Handlers<never> {
  return {};
}
