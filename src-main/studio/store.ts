import { type Draft, enablePatches, type Patch, produceWithPatches } from "immer";
import type { StudioState } from "../../src-shared/protocol/state";

enablePatches();

export type StateListener = (state: StudioState, previous: StudioState, patches: Patch[]) => void;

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
