/** Operations on floats. */
export const ARITHMETIC = {
  add: (x, y) => x + y,
  subtract: (x, y) => x - y,
  multiply: (x, y) => x * y,
  divide: (x, y) => x / y,
  negate: (x) => -x,
  abs: Math.abs,
  root: Math.sqrt,
  floor: Math.floor,
  ceil: Math.ceil,
  trunc: Math.trunc,
  nearest: (x) => (Math.abs(x % 1) === 0.5 ? 2 * Math.round(x / 2) : Math.round(x)),
  min: (x, y) => Math.min(x, y),
  max: (x, y) => Math.max(x, y),
} satisfies Record<string, (x: number, y: number) => number>;

/** From two floats to a mask: all ones or all zeros. */
export const COMPARISONS = {
  equal: (x, y) => x === y,
  unequal: (x, y) => x !== y,
  less: (x, y) => x < y,
  atMost: (x, y) => x <= y,
} satisfies Record<string, (x: number, y: number) => boolean>;

/** Operations on the 32 bits of a float. */
export const BITWISE = {
  and: (x, y) => x & y,
  or: (x, y) => x | y,
  select: (whenSet, otherwise, mask) => (whenSet & mask) | (otherwise & ~mask),
  addBits: (x, y) => x + y,
  subtractBits: (x, y) => x - y,
  toExponent: (x) => x << 23,
  fromExponent: (x) => x >> 23,
} satisfies Record<string, (x: number, y: number, z: number) => number>;

/** Each is one SIMD instruction. */
export type Operation = keyof typeof ARITHMETIC | keyof typeof COMPARISONS | keyof typeof BITWISE;

export function isOperation(name: string): name is Operation {
  return [ARITHMETIC, COMPARISONS, BITWISE].some((table) => Object.hasOwn(table, name));
}

/** The index of a node. */
export type Value = number;

export type Node =
  | { kind: "constant"; value: number }
  | { kind: "input"; index: number }
  /** What a variable held at the end of the sample before. */
  | { kind: "memory"; name: string }
  | { kind: "operation"; operation: Operation; operands: Value[] };

/** A program as straight-line code. Each node follows its operands, and what is asked for twice is computed once. */
export class Graph {
  readonly nodes: Node[] = [];
  /** What each variable that is kept hands on to the next sample. */
  readonly memories = new Map<string, Value>();
  private readonly known = new Map<string, Value>();

  add(node: Node): Value {
    const key = JSON.stringify(node);
    const value = this.known.get(key) ?? this.nodes.push(node) - 1;
    this.known.set(key, value);
    return value;
  }

  constant(value: number): Value {
    return this.add({ kind: "constant", value });
  }

  apply(operation: Operation, ...operands: Value[]): Value {
    return this.add({ kind: "operation", operation, operands });
  }

  constantOf(value: Value): number | undefined {
    const node = this.nodes[value];
    return node.kind === "constant" ? node.value : undefined;
  }

  /** The nodes that these depend on, now or through a memory, in order. */
  neededFor(outputs: readonly Value[]): Value[] {
    const needed = new Set(outputs);
    for (const value of needed) {
      const node = this.nodes[value];
      if (node.kind === "operation") for (const operand of node.operands) needed.add(operand);
      if (node.kind === "memory") needed.add(this.memories.get(node.name) ?? value);
    }
    return [...needed].sort((first, second) => first - second);
  }
}

export interface Program {
  graph: Graph;
  outputs: Value[];
}
