import type { Handlers, Host } from "../host";

export function leap(_host: Host): Handlers<never> {
  return {};
}
