import type { Handlers, Host } from "../host";

export function inputs(_host: Host): Handlers<never> {
  return {};
}
