import type { Random } from "../../../src-shared/maths";
import { MIDDLE_C } from "../../../src-shared/pitch";
import type { VoiceSettings } from "../../../src-shared/sound/voices";
import { tunedPitch } from "../../../src-shared/tuning/tuning";
import { type Dsp, Expression, type Kernels } from "../dsp";
import { LANE_CAPACITY } from "./capacity";
import { type Controllers, isOnChannel } from "./controllers";
import { HeldKeys } from "./held-keys";
import { type Voice, VoicePool } from "./voice-pool";

/** The lane that modules on the mix see. It follows the latest note. */
export const MIX_LANE = LANE_CAPACITY;
const RETUNE_SECONDS = 0.02;

/** Turns keys, pedals and wheels into what one sound's voices do. */
export class Player {
  readonly pool: VoicePool;
  private readonly held = new HeldKeys();
  private readonly kernels: Kernels;
  private latest: Voice | undefined;
  private lastPitch = Number.NaN;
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

  /** As a key number of equal temperament, or NaN if the tuning leaves the key silent. */
  pitchOf(key: number): number {
    return tunedPitch(this.controllers.tuning, key);
  }

  noteOn(channel: number, key: number, velocity: number): void {
    if (Number.isNaN(this.pitchOf(key))) return;
    const detached = this.settings.mode === "legato" && this.held.count === 0;
    const glide = detached || Number.isNaN(this.lastPitch) ? 0 : this.settings.glide;
    const voice = this.strike(channel, key, velocity, glide > 0 ? this.lastPitch : this.pitchOf(key));
    this.moveTo(voice, channel, key, glide);
  }

  /** A sequencer's note, which slides from the key `from` if it has a `glide` of its own. */
  stepOn(channel: number, key: number, velocity: number, from: number, glide: number): void {
    if (Number.isNaN(this.pitchOf(key))) return;
    const start = this.pitchOf(from);
    if (glide > 0 && !Number.isNaN(start)) {
      const voice = this.strike(channel, key, velocity, start);
      // This may be the voice that played the key some steps ago, and is still ringing.
      if (voice !== this.latest && from !== key) this.kernels.glideVoice(this.pool.bank, voice.lane, start, 0);
      this.moveTo(voice, channel, key, glide);
    } else this.noteOn(channel, key, velocity);
    if (this.latest) this.latest.sequenced = true;
  }

  /** Moves the notes that sound to a new tuning. */
  retune(): void {
    for (let lane = 0; lane < this.pool.end; lane++) {
      const voice = this.pool.voices[lane];
      if (voice.playing) this.glideTo(voice, RETUNE_SECONDS);
    }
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
    for (let lane = 0; lane < this.pool.end; lane++) this.controllers.latch(this.pool.voices[lane], channel);
  }

  /** Releases every voice that neither its key nor a pedal holds. */
  releaseUnheld(): void {
    const { controllers, pool } = this;
    let anyHeld = false;
    for (let lane = 0; lane < pool.end; lane++) {
      const voice = pool.voices[lane];
      if (voice.phase !== "held") continue;
      if (voice.sequenced ? voice.keyDown : controllers.holds(voice)) anyHeld = true;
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

  /** Triggers the voice for a key. If that is a new one, it starts at the pitch `start`. */
  private strike(channel: number, key: number, velocity: number, start: number): Voice {
    const { mode, polyphony } = this.settings;
    const overlaps = this.held.count > 0;
    this.held.press(channel, key, velocity);
    const sounding = mode === "poly" ? this.findVoice(channel, key) : this.monoVoice();
    const voice = sounding ?? this.startVoice(mode === "poly" ? polyphony : 1, start);
    const tied = mode === "legato" && overlaps && sounding?.phase === "held";
    if (!tied) {
      this.kernels.triggerVoice(this.pool.bank, voice.lane, velocity);
      this.kernels.triggerVoice(this.pool.bank, MIX_LANE, velocity);
    }
    voice.sequenced = false;
    voice.velocity = velocity;
    voice.blocksSounded = 0;
    return voice;
  }

  private startVoice(polyphony: number, pitch: number): Voice {
    const voice = this.pool.take(polyphony);
    const alone = this.latest === undefined || this.latest.phase === "free";
    this.kernels.startVoice(this.pool.bank, voice.lane, pitch, this.random.bits(), alone);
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
    this.expressAll(voice.lane, channel);
    this.expressAll(MIX_LANE, channel);
    if (this.latest) this.kernels.setExpression(bank, this.latest.lane, Expression.latest, 0);
    this.kernels.setExpression(bank, voice.lane, Expression.latest, 1);
    this.latest = voice;
    this.glideTo(voice, glide);
  }

  /** A key that a new tuning has silenced keeps the pitch that it had. */
  private glideTo(voice: Voice, seconds: number): void {
    const pitch = this.pitchOf(voice.key);
    if (Number.isNaN(pitch)) return;
    this.kernels.glideVoice(this.pool.bank, voice.lane, pitch, seconds);
    if (voice !== this.latest) return;
    this.kernels.glideVoice(this.pool.bank, MIX_LANE, pitch, seconds);
    this.lastPitch = pitch;
  }

  private release(voice: Voice): void {
    voice.phase = "released";
    voice.age = this.ticks++;
    voice.blocksReleased = 0;
    this.kernels.releaseVoice(this.pool.bank, voice.lane);
  }
}
