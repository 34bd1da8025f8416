import { type Draft, enablePatches, original, type Patch, produceWithPatches } from "immer";
import type { StudioState } from "../../src-shared/protocol/state";

enablePatches();

export type StateListener = (state: StudioState, previous: StudioState, patches: Patch[]) => void;

function layoutOf(value: unknown): string | undefined {
  return typeof value === "object" && value ? JSON.stringify([Array.isArray(value), Object.keys(value)]) : undefined;
}

/** Sets a field of a draft, replacing only what differs down to `depth` levels inside it. That keeps patches small. */
export function assignChanges(draft: object, key: string, value: unknown, depth: number): void {
  const fields = draft as Record<string, unknown>;
  const before = original(fields)?.[key];
  if (before === value) return;
  const layout = depth > 0 ? layoutOf(value) : undefined;
  if (layout === undefined || layout !== layoutOf(before)) fields[key] = value;
  else {
    const inner = fields[key] as object;
    for (const [name, field] of Object.entries(value as object)) assignChanges(inner, name, field, depth - 1);
  }
}

/** The host's state, immutable, with each change described as patches. */
export class Store {
  private readonly listeners = new Set<StateListener>();

  constructor(private current: StudioState) {}

  get state(): StudioState {
    return this.current;
  }

  update(recipe: (draft: Draft<StudioState>) => void): void {
    const previous = this.current;
    const [state, patches] = produceWithPatches(previous, (draft) => void recipe(draft));
    if (state === previous) return;
    this.current = state;
    for (const listener of this.listeners) listener(state, previous, patches);
  }

  subscribe(listener: StateListener): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }
}
