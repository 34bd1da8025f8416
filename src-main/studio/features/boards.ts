import type { Handlers, Host } from "../host";

export function boards(_host: Host): Handlers<never> {
  return {};
}
