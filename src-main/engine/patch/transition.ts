import { type Graph, type GraphNode, isDirect, type Wire, wireKey, wireLineage } from "./graph";
import { LoopFinder } from "./loops";

function shapeOf({ nodes, wires }: Graph): string {
  const names = [...nodes.map((node) => node.key), ...wires.map((wire) => wireKey(wire) + (isDirect(wire) ? "=" : ""))];
  return names.sort().join("\n");
}

/** Whether one compiled program plays both graphs. */
export function sameShape(first: Graph, second: Graph): boolean {
  return shapeOf(first) === shapeOf(second);
}

/** One edit as the engine plays it: `during` holds the old and the new while they cross-fade, `after` what is left. */
export interface Transition {
  during: Graph;
  after: Graph;
}

/**
 * The step from the graph that is playing towards another. A new wire that would close a loop with a leaving one is
 * delayed for now, so `after` may differ from `target`; a further step then mends that.
 */
export function planTransition(current: Graph, target: Graph): Transition {
  const oldKeys = new Set(current.nodes.map((node) => node.key));
  const staying = new Map(target.nodes.map((node) => [node.key, node]));
  const latest = (node?: GraphNode): GraphNode | undefined => node && (staying.get(node.key) ?? node);
  const oldWires = new Map(current.wires.map((wire) => [wireKey(wire), wire]));
  const oldLineages = new Set(current.wires.map(wireLineage));

  const loops = new LoopFinder();
  for (const wire of current.wires) if (!wire.delayed) loops.tryAdd(wire);
  const after = target.wires.map((wire) => ({ ...wire, delayed: wire.delayed || !loops.tryAdd(wire) }));

  const arriving = after.map((wire): Wire => {
    const old = oldWires.get(wireKey(wire));
    oldWires.delete(wireKey(wire));
    if (old) return old.amount === wire.amount && isDirect(wire) ? wire : { ...wire, fade: "gain" };
    const intoCopy = wire.to !== undefined && !oldKeys.has(wire.to.key) && oldLineages.has(wireLineage(wire));
    return { ...wire, fade: intoCopy ? "inherit" : "in" };
  });
  // A leaving module keeps its inputs while its outputs fade.
  const leaving = [...oldWires.values()].map((old): Wire => {
    const wire = { ...old, from: latest(old.from), to: latest(old.to) };
    return old.to && !staying.has(old.to.key) ? wire : { ...wire, fade: "out" };
  });

  return {
    during: {
      nodes: [...target.nodes, ...current.nodes.filter((node) => !staying.has(node.key))],
      wires: [...arriving, ...leaving],
    },
    after: { nodes: target.nodes, wires: after },
  };
}
