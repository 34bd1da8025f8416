import type { Handlers, Host } from "../host";

export function tempo(_host: Host): Handlers<never> {
  return {};
}
