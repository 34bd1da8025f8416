// The block that leaves the engine: the sum of every sound that is playing, through the limiter.
import { add, clamp, finite, firstLane, keep, max, mul, ONE, splat, ZERO } from "../maths/vector";
import { Call } from "../runtime/call";
import { newSignal, Signal } from "../runtime/signal";
import { BLOCK_FRAMES, Span } from "../runtime/span";

const FRAME_BYTES: i32 = 8;
const LOUDEST: f32 = 1000;

/** -1 dBFS. */
const KNEE: f32 = 0.891251;
const CEILING: f32 = 0.999;
/** A period of the lowest audible note, so that the gain does not ripple with the wave. */
const HOLD_SECONDS: f32 = 0.05;
const RELEASE_SECONDS: f32 = 0.1;
const SWITCH_SECONDS: f32 = 0.02;

const block = heap.alloc(BLOCK_FRAMES * FRAME_BYTES);
const silence = newSignal();
const unity = newSignal();
silence.hold(ZERO);
unity.hold(ONE);

let peak: f32 = 0;
let holdFrames: i32 = 0;
let limiting: f32 = -1;

/** Interleaved stereo floats. */
export function outputBlock(): usize {
  return block;
}

export function silentSignal(): Signal {
  return silence;
}

export function unitSignal(): Signal {
  return unity;
}

export function beginBlock(): void {
  memory.fill(block, 0, BLOCK_FRAMES * FRAME_BYTES);
}

/** Both sides go through one vector. */
function addFrames(left: Signal, right: Signal, gain: Signal): void {
  const first = block + Span.start * FRAME_BYTES;
  for (let i = 0; i < Span.frames; i++) {
    const gains = gain.at(i);
    const pair = mul(f32x4.shuffle(left.at(i), right.at(i), 0, 4, 0, 4), f32x4.shuffle(gains, gains, 0, 0, 0, 0));
    const address = first + i * FRAME_BYTES;
    const sum = add(v128.load64_zero(address), clamp(keep(pair, finite(pair)), -LOUDEST, LOUDEST));
    v128.store64_lane(address, sum, 0);
  }
}

/** left, right: adds one sound to the block. */
export function master(call: Call): void {
  const left = call.signal(0);
  const right = call.signal(1);
  call.voices.outputPeak = splat(firstLane(max(left.peak(), right.peak())));
  if (left.silent && right.silent) return;
  addFrames(left, right, call.voices.gain);
}

/** Bends levels above the knee towards the ceiling. It has no look-ahead, so it adds no delay. */
function limiterGain(level: f32): f32 {
  const room = CEILING - KNEE;
  const excess = level - KNEE;
  return (KNEE + (room * excess) / (room + excess)) / level;
}

export function endBlock(limiter: bool): void {
  const target: f32 = limiter ? 1 : 0;
  if (limiting < 0) limiting = target;
  const switchStep: f32 = 1 / (SWITCH_SECONDS * Span.sampleRate);
  const release: f32 = 1 - 1 / (RELEASE_SECONDS * Span.sampleRate);
  for (let frame = block; frame < block + BLOCK_FRAMES * FRAME_BYTES; frame += FRAME_BYTES) {
    const left = load<f32>(frame);
    const right = load<f32>(frame, 4);
    const level = Mathf.max(Mathf.abs(left), Mathf.abs(right));
    if (limiting !== target) limiting = Mathf.min(Mathf.max(limiting + (limiter ? switchStep : -switchStep), 0), 1);
    if (level <= KNEE && peak <= KNEE) continue;
    if (level >= peak * 0.98) holdFrames = <i32>(HOLD_SECONDS * Span.sampleRate);
    else if (holdFrames > 0) holdFrames--;
    else peak *= release;
    peak = Mathf.max(Mathf.max(peak, level), KNEE);
    const gain: f32 = 1 + (limiterGain(peak) - 1) * limiting;
    store<f32>(frame, left * gain);
    store<f32>(frame, right * gain, 4);
  }
}
