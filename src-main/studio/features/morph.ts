import type { Handlers, Host } from "../host";

export function morph(_host: Host): Handlers<never> {
  return {};
}
