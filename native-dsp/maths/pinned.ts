import { VECTOR_BYTES } from "./vector";

const PIN: usize = memory.data(VECTOR_BYTES, VECTOR_BYTES);

/** V8 moves arithmetic and constants down into the loop that uses them, but leaves a load where it stands. */
export function pinned(value: v128): v128 {
  v128.store(PIN, value);
  return v128.load(PIN);
}

/** Makes V8 work a value out here. It would else do all of a loop's loads first, and run out of registers. */
export function settled(value: v128): v128 {
  v128.store(PIN, value);
  return value;
}
