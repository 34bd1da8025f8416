import { MacrosCall, MacrosPort } from "../generated/calls";

const MACROS = 8;

export function stateBytes(): usize {
  return 0;
}

export function render(call: MacrosCall): void {
  for (let macro = 0; macro < MACROS; macro++) {
    call.signal(MacrosPort.macro1Output + 2 * macro).copy(call.signal(MacrosPort.macro1 + macro));
  }
}
