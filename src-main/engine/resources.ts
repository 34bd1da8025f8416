import type { Dsp, Pointer } from "./dsp";

/** What was prepared for a module away from the audio worker. Equal keys mean equal contents. */
export interface Resource {
  key: string;
  /** The kernel finds these at `call.resource`. Over a SharedArrayBuffer they cross threads without a copy. */
  bytes?: Uint8Array;
  /** Imports `env.memory` and exports `run`, whose table index the kernel finds at `call.routine`. */
  code?: WebAssembly.Module;
}

export interface LoadedResource {
  readonly source: Resource;
  readonly address: Pointer;
  readonly routine: number;
  copiedBytes: number;
  users: number;
}

export function isReady(resource: LoadedResource): boolean {
  return resource.copiedBytes >= (resource.source.bytes?.length ?? 0);
}

/** Keeps one copy of each resource in the kernels' memory for as long as a patch uses it. */
export class ResourceStore {
  private readonly loaded = new Map<string, LoadedResource>();
  private readonly copying: LoadedResource[] = [];
  private readonly freeRoutines: number[] = [];

  /** A large sample is copied `bytesPerBlock` at a time, so that no block is late for it. */
  constructor(
    private readonly dsp: Dsp,
    private readonly bytesPerBlock: number,
  ) {}

  acquire(source: Resource): LoadedResource {
    let resource = this.loaded.get(source.key);
    if (!resource) {
      const address = source.bytes ? this.dsp.heap.allocate(source.bytes.length) : 0;
      resource = { source, address, routine: source.code ? this.install(source.code) : 0, copiedBytes: 0, users: 0 };
      this.loaded.set(source.key, resource);
      if (!this.copySome(resource)) this.copying.push(resource);
    }
    resource.users++;
    return resource;
  }

  release(resource: LoadedResource): void {
    if (--resource.users > 0) return;
    this.loaded.delete(resource.source.key);
    if (!isReady(resource)) this.copying.splice(this.copying.indexOf(resource), 1);
    if (resource.address) this.dsp.heap.free(resource.address);
    if (resource.routine) {
      this.dsp.table.set(resource.routine, null);
      this.freeRoutines.push(resource.routine);
    }
  }

  /** Goes on copying, and tells whether a resource has just become ready. */
  advance(): boolean {
    if (this.copying.length === 0 || !this.copySome(this.copying[0])) return false;
    this.copying.shift();
    return true;
  }

  private copySome(resource: LoadedResource): boolean {
    const piece = resource.source.bytes?.subarray(resource.copiedBytes, resource.copiedBytes + this.bytesPerBlock);
    if (piece) this.dsp.heap.bytes.set(piece, resource.address + resource.copiedBytes);
    resource.copiedBytes += piece?.length ?? 0;
    return isReady(resource);
  }

  private install(code: WebAssembly.Module): number {
    const { table, kernels } = this.dsp;
    const index = this.freeRoutines.pop() ?? table.grow(1);
    table.set(index, new WebAssembly.Instance(code, { env: { memory: kernels.memory } }).exports.run);
    return index;
  }
}
