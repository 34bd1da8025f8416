import type { Handlers, Host } from "../host";

export function workbench(_host: Host): Handlers<never> {
  return {};
}
