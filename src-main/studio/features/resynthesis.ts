import type { Handlers, Host } from "../host";

export function resynthesis(_host: Host): Handlers<never> {
  return {};
}
