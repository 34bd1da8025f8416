import type { Random } from "../../../src-shared/maths";
import { MIDDLE_C } from "../../../src-shared/pitch";
import type { VoiceSettings } from "../../../src-shared/sound/voices";
import { type Dsp, Expression, type Kernels } from "../dsp";
import { LANE_CAPACITY } from "./capacity";
import { type Controllers, isOnChannel } from "./controllers";
import { HeldKeys } from "./held-keys";
import { type Voice, VoicePool } from "./voice-pool";

/** The lane that modules on the mix see. It follows the latest note. */
export const MIX_LANE = LANE_CAPACITY;

/** Turns keys, pedals and wheels into what one sound's voices do. */
export class Player {
  readonly pool: VoicePool;
  private readonly held = new HeldKeys();
  private readonly kernels: Kernels;
  private latest: Voice | undefined;
  private lastKey = Number.NaN;
  private ticks = 0;

  constructor(
    dsp: Dsp,
    private readonly controllers: Controllers,
    private readonly random: Random,
    public settings: VoiceSettings,
  ) {
    this.kernels = dsp.kernels;
    this.pool = new VoicePool(dsp);
    this.kernels.startVoice(this.pool.bank, MIX_LANE, MIDDLE_C, random.bits(), true);
    this.expressAll(MIX_LANE, 0);
  }

  noteOn(channel: number, key: number, velocity: number): void {
    const { mode, polyphony } = this.settings;
    const overlaps = this.held.count > 0;
    this.held.press(channel, key, velocity);
    const glide = Number.isNaN(this.lastKey) || (mode === "legato" && !overlaps) ? 0 : this.settings.glide;
    const sounding = mode === "poly" ? this.findVoice(channel, key) : this.monoVoice();
    const voice = sounding ?? this.startVoice(mode === "poly" ? polyphony : 1, glide > 0 ? this.lastKey : key);
    const tied = mode === "legato" && overlaps && sounding?.phase === "held";
    if (!tied) {
      this.kernels.triggerVoice(this.pool.bank, voice.lane, velocity);
      this.kernels.triggerVoice(this.pool.bank, MIX_LANE, velocity);
    }
    this.moveTo(voice, channel, key, glide);
  }

  noteOff(channel: number, key: number): void {
    const { held } = this;
    held.lift(channel, key);
    for (let lane = 0; lane < this.pool.end; lane++) {
      const voice = this.pool.voices[lane];
      if (voice.phase !== "held" || voice.key !== key || !isOnChannel(voice.channel, channel)) continue;
      voice.keyDown = false;
      if (this.settings.mode !== "poly" && held.count > 0 && voice === this.latest) {
        this.moveTo(voice, held.channels[held.count - 1], held.keys[held.count - 1], this.settings.glide);
      }
    }
    this.releaseUnheld();
  }

  allNotesOff(channel: number): void {
    this.held.liftAll(channel);
    for (let lane = 0; lane < this.pool.end; lane++) {
      if (isOnChannel(this.pool.voices[lane].channel, channel)) this.pool.voices[lane].keyDown = false;
    }
    this.releaseUnheld();
  }

  allSoundOff(channel: number): void {
    for (let lane = 0; lane < this.pool.end; lane++) {
      const voice = this.pool.voices[lane];
      if (voice.playing && isOnChannel(voice.channel, channel)) this.pool.fade(voice);
    }
    this.allNotesOff(channel);
  }

  /** Call it before the sostenuto pedal's new place is stored. */
  latch(channel: number): void {
    for (let lane = 0; lane < this.pool.end; lane++) {
      const voice = this.pool.voices[lane];
      const wasDown = this.controllers.isDown(this.controllers.sostenuto, voice.channel);
      if (!wasDown && isOnChannel(voice.channel, channel)) voice.latched = voice.keyDown;
    }
  }

  /** Releases every voice that neither its key nor a pedal holds. */
  releaseUnheld(): void {
    const { controllers, pool } = this;
    let anyHeld = false;
    for (let lane = 0; lane < pool.end; lane++) {
      const voice = pool.voices[lane];
      if (voice.phase !== "held") continue;
      const latched = voice.latched && controllers.isDown(controllers.sostenuto, voice.channel);
      if (voice.keyDown || latched || controllers.isDown(controllers.sustain, voice.channel)) anyHeld = true;
      else this.release(voice);
    }
    if (!anyHeld) this.kernels.releaseVoice(pool.bank, MIX_LANE);
  }

  keyPressure(channel: number, key: number, value: number): void {
    const voice = this.findVoice(channel, key);
    if (voice) this.kernels.setExpression(this.pool.bank, voice.lane, Expression.pressure, value);
    if (voice && voice === this.latest)
      this.kernels.setExpression(this.pool.bank, MIX_LANE, Expression.pressure, value);
  }

  /** Passes a controller's new place to the voices of a channel. */
  refresh(expression: number, channel: number): void {
    for (let lane = 0; lane < this.pool.end; lane++) {
      const own = this.pool.voices[lane].channel;
      if (isOnChannel(own, channel)) this.express(lane, expression, own);
    }
    this.express(MIX_LANE, expression, this.latest?.channel ?? Math.max(channel, 0));
  }

  private express(lane: number, expression: number, channel: number): void {
    const { bend, transpose, pressure, slide, wheel } = this.controllers;
    let value = wheel;
    if (expression === Expression.bend) value = bend[channel] * this.settings.bendRange + transpose[channel];
    else if (expression === Expression.pressure) value = pressure[channel];
    else if (expression === Expression.slide) value = slide[channel];
    this.kernels.setExpression(this.pool.bank, lane, expression, value);
  }

  private expressAll(lane: number, channel: number): void {
    this.express(lane, Expression.bend, channel);
    this.express(lane, Expression.pressure, channel);
    this.express(lane, Expression.slide, channel);
    this.express(lane, Expression.wheel, channel);
  }

  private findVoice(channel: number, key: number): Voice | undefined {
    for (let lane = 0; lane < this.pool.end; lane++) {
      const voice = this.pool.voices[lane];
      if (voice.key === key && voice.channel === channel && this.pool.isPlaying(voice)) return voice;
    }
    return undefined;
  }

  private monoVoice(): Voice | undefined {
    return this.latest && this.pool.isPlaying(this.latest) ? this.latest : undefined;
  }

  private startVoice(polyphony: number, key: number): Voice {
    const voice = this.pool.take(polyphony);
    const alone = this.latest === undefined || this.latest.phase === "free";
    this.kernels.startVoice(this.pool.bank, voice.lane, key, this.random.bits(), alone);
    voice.latched = false;
    return voice;
  }

  private moveTo(voice: Voice, channel: number, key: number, glide: number): void {
    const { bank } = this.pool;
    if (voice.key !== key) voice.latched = false;
    voice.phase = "held";
    voice.keyDown = true;
    voice.channel = channel;
    voice.key = key;
    voice.age = this.ticks++;
    this.kernels.glideVoice(bank, voice.lane, key, glide);
    this.kernels.glideVoice(bank, MIX_LANE, key, glide);
    this.expressAll(voice.lane, channel);
    this.expressAll(MIX_LANE, channel);
    if (this.latest) this.kernels.setExpression(bank, this.latest.lane, Expression.latest, 0);
    this.kernels.setExpression(bank, voice.lane, Expression.latest, 1);
    this.latest = voice;
    this.lastKey = key;
  }

  private release(voice: Voice): void {
    voice.phase = "released";
    voice.age = this.ticks++;
    voice.blocksReleased = 0;
    this.kernels.releaseVoice(this.pool.bank, voice.lane);
  }
}
