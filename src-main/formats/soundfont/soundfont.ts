import { type BasicPreset, type BasicSample, SoundBankLoader, SpessaLog } from "spessasynth_core";
import { MAX_ZONES } from "../../../src-shared/catalogue/sources/zones";
import { messageOf, UserError, within } from "../../../src-shared/errors";
import { parseSound } from "../../../src-shared/sound/parse";
import type { Sound } from "../../../src-shared/sound/schema";
import { MAX_SAMPLES } from "../audio/audio";
import type { ForeignBank } from "../foreign-bank";
import { monoWav } from "../wav-writer";
import { ARTICULATION, chainOf } from "./articulation";
import { type Region, regionsOf } from "./regions";
import { zoneOf } from "./zone";

/** Every chain costs time in every voice, so zones that differ little share one. */
const MAX_CHAINS = 16;
const MAX_REGIONS = 200000;
const DRUM_BANK = 128;

function distance(first: Region, second: Region): number {
  const names = Object.keys(ARTICULATION) as (keyof typeof ARTICULATION)[];
  return Math.hypot(...names.map((name) => (first.value(name) - second.value(name)) / ARTICULATION[name]));
}

/** Farthest-point clustering: the region that is worst served becomes the next leader. */
function groupRegions(regions: readonly Region[]): Map<Region, Region[]> {
  const middle = regions.find(({ keys }) => keys[1] >= 60) ?? regions[0];
  const nearest = regions.map((region) => ({ region, leader: middle, gap: distance(region, middle) }));
  for (let leaders = 1; leaders < MAX_CHAINS; leaders++) {
    const { region: leader, gap: widest } = nearest.reduce((worst, entry) => (entry.gap > worst.gap ? entry : worst));
    if (widest < 0.5) break;
    for (const entry of nearest) {
      const gap = distance(entry.region, leader);
      if (gap < entry.gap) Object.assign(entry, { leader, gap });
    }
  }
  const groups = new Map<Region, Region[]>();
  for (const { region, leader } of nearest) groups.set(leader, [...(groups.get(leader) ?? []), region]);
  return groups;
}

class Converter {
  readonly bank: ForeignBank = { sounds: [], names: [], files: new Map(), warnings: [] };
  private readonly stored = new Map<BasicSample, { file: string; frames: number }>();
  private samplesLeft = MAX_SAMPLES;
  private regionsLeft = MAX_REGIONS;

  add(preset: BasicPreset): void {
    const name = preset.name.replace(/\p{Cc}/gu, " ").trim() || `Preset ${preset.program}`;
    const regions: Region[] = [];
    for (const region of regionsOf(preset)) {
      if (--this.regionsLeft < 0) throw new UserError(`a SoundFont may hold at most ${MAX_REGIONS} zones`);
      if (this.store(region.sample).frames > 0) regions.push(region);
    }
    if (regions.length > MAX_ZONES) this.bank.warnings.push(`"${name}" keeps only its first ${MAX_ZONES} zones`);
    this.bank.sounds.push(within(`preset "${name}"`, () => this.soundOf(name, preset, regions.slice(0, MAX_ZONES))));
    this.bank.names.push(name);
  }

  private soundOf(name: string, preset: BasicPreset, regions: readonly Region[]): Sound {
    const groups = regions.length > 0 ? [...groupRegions(regions)] : [];
    const chains = groups.map(([leader, members], index) => {
      const zones = members.map((region) =>
        zoneOf(region, this.store(region.sample).file, this.store(region.sample).frames),
      );
      return chainOf(index > 0 ? String(index + 1) : "", leader, { zones });
    });
    return parseSound({
      name,
      tags: [...(preset.isGMGSDrum ? ["percussion"] : []), "soundfont", "sampler"],
      notes: `Bank ${preset.isGMGSDrum ? DRUM_BANK : preset.bankMSB}, program ${preset.program}.`,
      voices: { polyphony: 64 },
      modules: [...chains.flatMap(({ modules }) => modules), { id: "out", type: "out", params: { level: 0.5 } }],
      cables: chains.flatMap(({ cables }) => cables),
    });
  }

  private store(sample: BasicSample): { file: string; frames: number } {
    const known = this.stored.get(sample);
    if (known) return known;
    const samples = sample.sampleRate >= 1 && sample.sampleRate <= 1e6 ? sample.getAudioData() : new Float32Array();
    this.samplesLeft -= samples.length;
    if (this.samplesLeft < 0) throw new UserError(`a SoundFont may hold at most ${MAX_SAMPLES} samples`);
    const entry = {
      file: `samples/${sample.name.replace(/[^\w #-]/g, "_").trim()} ${this.stored.size}.wav`,
      frames: samples.length,
    };
    if (samples.length > 0) this.bank.files.set(entry.file, monoWav(samples, sample.sampleRate));
    this.stored.set(sample, entry);
    return entry;
  }
}

export function readSoundFont(bytes: Uint8Array): ForeignBank {
  SpessaLog.setLogLevel(false, false, false);
  const converter = new Converter();
  try {
    const { presets } = SoundBankLoader.fromArrayBuffer(new Uint8Array(bytes).buffer);
    for (const preset of presets) converter.add(preset);
  } catch (error) {
    throw error instanceof UserError ? error : new UserError(`this SoundFont is damaged (${messageOf(error)})`);
  }
  if (converter.bank.sounds.length === 0) throw new UserError("this SoundFont has no preset");
  return converter.bank;
}
