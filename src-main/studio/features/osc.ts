import type { Handlers, Host } from "../host";

export function osc(_host: Host): Handlers<never> {
  return {};
}
