import { ARITHMETIC, BITWISE, COMPARISONS, type Node, type Program } from "./graph";

type Table = Partial<Record<string, (x: number, y: number, z: number) => number | boolean>>;

/** Runs a program that keeps no variables, one value at a time. For pictures: the window may not run WebAssembly. */
export function evaluator({ graph, outputs }: Program): (inputs: readonly number[]) => number[] {
  const floats = new Float32Array(graph.nodes.length);
  const bits = new Int32Array(floats.buffer);
  const stepOf = (node: Node, at: number): ((inputs: readonly number[]) => unknown) => {
    if (node.kind === "input") return (inputs) => (floats[at] = inputs[node.index]);
    if (node.kind !== "operation") return () => (floats[at] = node.kind === "constant" ? node.value : 0);
    const [x, y = x, z = x] = node.operands;
    const [arithmetic, compare, bitwise] = [ARITHMETIC, COMPARISONS, BITWISE].map(
      (table: Table) => table[node.operation],
    );
    if (arithmetic) return () => (floats[at] = Number(arithmetic(floats[x], floats[y], 0)));
    if (compare) return () => (bits[at] = compare(floats[x], floats[y], 0) ? -1 : 0);
    return () => (bits[at] = Number(bitwise?.(bits[x], bits[y], bits[z])));
  };
  const steps = graph.neededFor(outputs).map((value) => stepOf(graph.nodes[value], value));
  return (inputs) => {
    for (const step of steps) step(inputs);
    return outputs.map((value) => (Number.isFinite(floats[value]) ? floats[value] : 0));
  };
}
