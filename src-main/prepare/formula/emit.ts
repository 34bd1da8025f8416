// Turns a program into a routine, which native-dsp/runtime/routine.ts calls. Every address in it comes from the kernel
// and from this file, and its only loops count frames, so no formula can reach other memory or fail to return.
import { createHash } from "node:crypto";
import type { Node, Program, Value } from "../../../src-shared/formula/graph";
import { MAX_MEMORIES } from "../../../src-shared/formula/parse";
import { HELD_INPUTS, SAMPLE_INPUTS, SLOW_INPUTS } from "../../../src-shared/formula/programs";
import { type Bytes, get, INSTRUCTIONS, i32, moduleBytes, repeatWhile, set, v128 } from "./wasm";

const VECTOR_BYTES = 16;
/** A signal's frames follow its mask. */
const FRAMES_OFFSET = 16;
/** Byte offsets in `Routine`. */
const Field = { end: 0, stride: 4, memories: 8, outputs: 12, inputs: 20 };
const MAX_OUTPUTS = 2;

/** `at`, `stop` and `end` count bytes along a signal. Each input takes two: its address and its mask. */
const Local = { routine: 0, at: 1, stop: 2, end: 3, memories: 4, outputs: 5, inputs: 5 + MAX_OUTPUTS };
const FIRST_VECTOR = Local.inputs + 2 * SAMPLE_INPUTS.length;

/** Beyond this a result counts as a fault, like infinity and not-a-number, and becomes zero. */
const LARGEST_RESULT = 1e6;
const SMALLEST_MEMORY = 1e-15;

/** How often a node is computed: once for the span, whenever the slow inputs move, or for each frame. */
const Pace = { once: 0, slow: 1, fast: 2 };

const read = (value: Value): Bytes => get(FIRST_VECTOR + value);
const write = (value: Value): Bytes => set(FIRST_VECTOR + value);
const field = (offset: number): Bytes => [...get(Local.routine), ...i32.load(offset)];

/** Zeroes the value on the stack unless the size of `value` is below, or above, a bound. */
function keepIf(value: Value, side: "below" | "above", bound: number): Bytes {
  const size = [...read(value), ...INSTRUCTIONS.abs];
  const operands = side === "below" ? [...size, ...v128.splat(bound)] : [...v128.splat(bound), ...size];
  return [...operands, ...INSTRUCTIONS.less, ...INSTRUCTIONS.and];
}

function compute(node: Exclude<Node, { kind: "memory" }>): Bytes {
  if (node.kind === "constant") return v128.splat(node.value);
  if (node.kind === "operation") return [...node.operands.flatMap(read), ...INSTRUCTIONS[node.operation]];
  const address = Local.inputs + 2 * node.index;
  return [get(address), get(Local.at), get(address + 1), i32.and, i32.add, v128.load(FRAMES_OFFSET)].flat();
}

function paceOf(node: Node, paces: ReadonlyMap<Value, number>): number {
  if (node.kind === "operation") return Math.max(...node.operands.map((operand) => paces.get(operand) ?? Pace.fast));
  if (node.kind === "constant" || (node.kind === "input" && node.index < HELD_INPUTS.length)) return Pace.once;
  return node.kind === "input" && node.index < SLOW_INPUTS.length ? Pace.slow : Pace.fast;
}

/**
 * A variable's slot comes from its name, and holds a tag of the name beside the value. So a variable goes on across an
 * edit of the program, and a new one starts at zero.
 */
function memoryAccess(name: string, value: Value, taken: Set<number>): { load: Bytes; store: Bytes } {
  const hash = createHash("sha1").update(name).digest().readUInt32LE();
  let slot = hash % MAX_MEMORIES;
  while (taken.has(slot)) slot = (slot + 1) % MAX_MEMORIES;
  taken.add(slot);
  const [base, tag] = [get(Local.memories), v128.splat(1 + (hash >>> 8))];
  const [valueAt, tagAt] = [2 * slot * VECTOR_BYTES, (2 * slot + 1) * VECTOR_BYTES];
  const isOwn = [base, v128.load(tagAt), tag, INSTRUCTIONS.equal].flat();
  const tidy = [read(value), keepIf(value, "below", Number.POSITIVE_INFINITY), keepIf(value, "above", SMALLEST_MEMORY)];
  return {
    load: [base, v128.load(valueAt), isOwn, INSTRUCTIONS.and, write(value)].flat(),
    store: [base, ...tidy, v128.store(valueAt), base, tag, v128.store(tagAt)].flat(),
  };
}

export interface Compiled {
  code: Uint8Array;
  /** A bit for each input that the routine reads. */
  inputMask: number;
}

export function compileProgram({ graph, outputs }: Program): Compiled {
  const paces = new Map<Value, number>();
  const [once, slow, fast, nextValues, handOver, last]: Bytes[][] = [[], [], [], [], [], []];
  const slots = new Set<number>();
  let inputMask = 0;
  once.push(field(Field.end), set(Local.end), field(Field.memories), set(Local.memories));

  for (const value of graph.neededFor(outputs)) {
    const node = graph.nodes[value];
    const pace = paceOf(node, paces);
    paces.set(value, pace);
    if (node.kind === "input") {
      const address = Local.inputs + 2 * node.index;
      once.push(field(Field.inputs + 4 * node.index), set(address), get(address), i32.load(0), set(address + 1));
      inputMask |= 1 << node.index;
    }
    if (node.kind === "memory") {
      const { load, store } = memoryAccess(node.name, value, slots);
      once.push(load);
      last.push(store);
      // All are read before any is written, as one may be the next value of another.
      nextValues.push(read(graph.memories.get(node.name) ?? value));
      handOver.unshift(write(value));
    } else [once, slow, fast][pace].push(compute(node), write(value));
  }

  for (const [index, value] of outputs.entries()) {
    once.push(field(Field.outputs + 4 * index), set(Local.outputs + index));
    fast.push(get(Local.outputs + index), get(Local.at), i32.add);
    fast.push(read(value), keepIf(value, "below", LARGEST_RESULT), v128.store(FRAMES_OFFSET));
  }

  const before = (limit: number): Bytes => [get(Local.at), get(limit), i32.less].flat();
  const advance = [get(Local.at), i32.constant(VECTOR_BYTES), i32.add, set(Local.at)];
  const frames = repeatWhile([...fast, ...nextValues, ...handOver, ...advance, before(Local.stop)].flat());
  const aim = [get(Local.at), field(Field.stride), i32.add, set(Local.stop)];
  const span = repeatWhile([...slow, ...aim, frames, before(Local.end)].flat());
  return { code: moduleBytes(FIRST_VECTOR - 1, graph.nodes.length, [...once, span, ...last].flat()), inputMask };
}
