import { Dx7Call, Dx7LfoWave, Dx7Port } from "../../generated/calls";
import { sine } from "../../maths/functions";
import { bipolar, nextRandom, unipolar } from "../../maths/random";
import {
  abs,
  add,
  choose,
  drop,
  fraction,
  HALF,
  laneMask,
  less,
  mul,
  ONE,
  offset,
  scale,
  splat,
  sub,
  ZERO,
} from "../../maths/vector";
import { Span } from "../../runtime/span";
import { lfoFade, lfoHz, pitchLevel, pitchSpeed, vibratoRange } from "./scaling";
import { isSet, LANES, laneOf, Stages, settingOf } from "./stages";

/** The pitch envelope and the LFO, which all six operators share. */
@unmanaged
export class Modulation extends Stages {
  /** For this span: octaves to add, and the pull on the levels from 0 to 1. */
  octaves: v128;
  tremolo: v128;
  private phase: v128;
  private random: v128;
  private age: v128;

  advance(call: Dx7Call): void {
    const seconds = <f32>Span.frames / Span.sampleRate;
    this.random = choose(call.fresh, call.seed(0), this.random);
    this.phase = choose(call.fresh, call.lfoSync ? ZERO : unipolar(call.seed(1)), this.phase);
    this.age = offset(drop(this.age, call.voices.triggered), seconds);

    let step = ZERO;
    let fade = ZERO;
    let range = ZERO;
    for (let lane = 0; lane < LANES; lane++) {
      this.advancePitch(call, lane, seconds);
      step = choose(laneMask(lane), splat(lfoHz(settingOf(call.lfoSpeed, lane)) * seconds), step);
      fade = choose(laneMask(lane), splat(lfoFade(settingOf(call.lfoDelay, lane), laneOf(this.age, lane)) / 99), fade);
      range = choose(laneMask(lane), splat(vibratoRange(settingOf(call.lfoPitchRange, lane))), range);
    }
    const phase = add(this.phase, step);
    this.random = choose(less(phase, ONE), this.random, nextRandom(this.random));
    this.phase = fraction(phase);

    const wave = this.wave(call.lfoWave);
    this.octaves = add(this.level, mul(mul(wave, range), mul(fade, call.lfoPitchDepth.last)));
    this.tremolo = mul(scale(sub(ONE, wave), 0.5), mul(fade, call.lfoAmpDepth.last));
  }

  private advancePitch(call: Dx7Call, lane: i32, seconds: f32): void {
    if (isSet(call.fresh, lane)) this.setLevel(lane, pitchLevel(settingOf(call.pitchLevel4, lane)));
    const stage = this.follow(call, lane);
    const target = pitchLevel(settingOf(call.signal(Dx7Port.pitchLevel1 + stage), lane));
    const step = pitchSpeed(settingOf(call.signal(Dx7Port.pitchRate1 + stage), lane)) * seconds;
    const level = this.levelIn(lane);
    this.moveTo(lane, target > level ? level + step : level - step, target);
  }

  private wave(shape: i32): v128 {
    const ramp = offset(scale(this.phase, 2), -1);
    if (shape === Dx7LfoWave.Triangle) return offset(scale(abs(ramp), 2), -1);
    if (shape === Dx7LfoWave.SawDown) return f32x4.neg(ramp);
    if (shape === Dx7LfoWave.SawUp) return ramp;
    if (shape === Dx7LfoWave.Square) return choose(less(this.phase, HALF), ONE, splat(-1));
    return shape === Dx7LfoWave.Sine ? sine(this.phase) : bipolar(this.random);
  }
}
