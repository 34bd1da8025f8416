import type { GraphNode, Wire } from "./graph";

const ALL_VOICES = "";

class Reachability {
  private readonly successors = new Map<string, Set<string>>();

  connect(from: string, to: string): void {
    this.successors.set(from, (this.successors.get(from) ?? new Set<string>()).add(to));
  }

  reaches(from: string, to: string): boolean {
    const seen = new Set([from]);
    for (const place of seen) for (const next of this.successors.get(place) ?? []) seen.add(next);
    return seen.has(to);
  }
}

/**
 * Takes wires one at a time and finds those that close a loop. The voices are rendered together, between what feeds
 * them and what they feed, so a path that leaves them and comes back is a loop too.
 */
export class LoopFinder {
  private readonly amongVoices = new Reachability();
  private readonly aroundVoices = new Reachability();

  /** Adds the wire, unless it closes a loop. */
  tryAdd({ from, to }: Wire): boolean {
    if (!from || !to) return true;
    const inside = from.scope === "voice" && to.scope === "voice";
    const place = (node: GraphNode): string => (node.scope === "voice" && !inside ? ALL_VOICES : node.key);
    const paths = inside ? this.amongVoices : this.aroundVoices;
    if (paths.reaches(place(to), place(from))) return false;
    paths.connect(place(from), place(to));
    return true;
  }
}
