import { OscillatorCall, OscillatorPort, OscillatorWave } from "../generated/calls";
import { anyLane, choose, mul } from "../maths/vector";
import { after } from "../runtime/layout";
import { newSignal, Signal } from "../runtime/signal";
import { Cycle } from "./cycle";
import { NOISE_BYTES, Noise } from "./noise";
import { renderIncrements, renderPositions } from "./pitch";
import { addCopy, detuneRatio, MAX_UNISON } from "./unison";
import { Waveform } from "./waves";

const COPY_BYTES: usize = offsetof<Cycle>() + NOISE_BYTES;

const waveform = new Waveform();
const increments = newSignal();
const positions = newSignal();
const oneCopy = newSignal();

export function stateBytes(): usize {
  return MAX_UNISON * COPY_BYTES;
}

function cycleOf(call: OscillatorCall, copy: i32): Cycle {
  return after<Cycle, usize>(call.state<usize>(), copy * COPY_BYTES);
}

function noiseOf(call: OscillatorCall, copy: i32): Noise {
  return after<Noise, Cycle>(cycleOf(call, copy), offsetof<Cycle>());
}

/** Sets up every copy, so that raising `unison` under a held note finds them ready. */
function start(call: OscillatorCall): void {
  for (let copy = 0; copy < MAX_UNISON; copy++) {
    const seed = call.seed(copy);
    noiseOf(call, copy).reseed(call.fresh, seed);
    // Copies that started in phase would swell and sweep at every note.
    if (copy > 0) cycleOf(call, copy).phase = choose(call.fresh, seed, cycleOf(call, copy).phase);
  }
}

function renderCopy(call: OscillatorCall, copy: i32, output: Signal): void {
  if (call.wave === OscillatorWave.Noise) noiseOf(call, copy).renderWhite(call.level, output);
  else if (call.wave === OscillatorWave.Pink) noiseOf(call, copy).renderPink(call.level, positions, output);
  else {
    const cycle = cycleOf(call, copy);
    const ratio = detuneRatio(copy, call.unison, call.detune.last);
    waveform.select(call.wave, mul(increments.peak(), ratio));
    cycle.phase = renderPositions(cycle.phase, increments, ratio, call.phase, positions);
    if (call.feedback.silent) cycle.render(waveform, call.fresh, positions, call.width, call.level, output);
    else cycle.renderFedBack(waveform, positions, call.width, call.feedback, call.level, output);
  }
}

export function render(call: OscillatorCall): void {
  if (anyLane(call.fresh)) start(call);
  renderIncrements(call, OscillatorPort.octave, increments);
  if (!call.stereo) {
    renderCopy(call, 0, call.output);
    return;
  }
  for (let copy = 0; copy < call.unison; copy++) {
    renderCopy(call, copy, oneCopy);
    addCopy(oneCopy, copy, call.unison, call.spread, call.output, call.outputRight);
  }
}
