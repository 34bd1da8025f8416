import type { Readouts } from "../../../src-shared/protocol/modules";
import type { Dsp, Pointer } from "../dsp";
import type { GraphNode } from "./graph";
import { Inspector } from "./inspector";

/** The places where a linked patch's kernels leave values for the window. */
export class Gauges {
  readonly inspector: Inspector;
  private readonly displays = new Map<string, { moduleId: string; address: Pointer; floats: number }>();
  private readonly controls = new Map<string, Pointer>();

  constructor(private readonly dsp: Dsp) {
    this.inspector = new Inspector(dsp);
  }

  /** 0 for a module that has no display. */
  display({ lineage, moduleId, descriptor: { display: floats } }: GraphNode): Pointer {
    if (!floats) return 0;
    const display = this.displays.get(lineage) ?? {
      moduleId,
      address: this.dsp.heap.allocateZeroed(4 * floats),
      floats,
    };
    this.displays.set(lineage, display);
    return display.address;
  }

  watch({ moduleId, descriptor }: GraphNode, index: number, control: Pointer): Pointer {
    this.controls.set(`${moduleId}.${descriptor.params[index].id}`, control);
    return control;
  }

  read(): Readouts {
    const { heap, kernels } = this.dsp;
    const readouts: Readouts = { params: {}, displays: {}, ...this.inspector.read() };
    for (const [address, control] of this.controls) {
      const travel = kernels.takeLiveTravel(control);
      if (travel >= 0) readouts.params[address] = travel;
    }
    for (const { moduleId, address, floats } of this.displays.values()) {
      readouts.displays[moduleId] = [...heap.floats.subarray(address / 4, address / 4 + floats)];
    }
    return readouts;
  }

  clear(): void {
    for (const { address } of this.displays.values()) this.dsp.heap.free(address);
    this.displays.clear();
    this.controls.clear();
    this.inspector.clear();
  }
}
