import { csound, keysFrom, timbrel } from "../contenders";
import { RATE, type Work } from "../measure";
import { cluster, SAMPLE_FRAMES, writeSample } from "../sample";
import { audio, combine, scsynth, type Unit } from "../scsynth";

const KEYS = keysFrom(60, 4);
const STREAMS = 250;
const GRAIN_SECONDS = 0.05;
const LEVEL = 0.5;
/** Timbrel brings a voice to the level of one stream. */
const GRAIN_LEVEL = LEVEL / Math.sqrt(STREAMS);

function sound(detune: number): object {
  const params = { read: "random", streams: STREAMS, length: GRAIN_SECONDS, randomness: 0.3, detune, level: LEVEL };
  return {
    modules: [{ id: "cloud", type: "granular", params, data: { file: "sample.wav" } }],
    cables: [{ from: "cloud", to: "out" }],
  };
}

// grain3 is faster than partikkel. All three read from anywhere in the file, with linear interpolation.
function orchestra(sample: string, detuneShare: number): string {
  const cycles = RATE / SAMPLE_FRAMES;
  const timing = `${GRAIN_SECONDS}, ${STREAMS / GRAIN_SECONDS}, ${STREAMS + 10}`;
  return `
gisample ftgen 1, 0, ${SAMPLE_FRAMES}, -1, "${sample}", 0, 0, 0
gitriangle ftgen 2, 0, 4096, 20, 3
instr 1
  acloud grain3 ${cycles}, 0.5, ${cycles * detuneShare}, 0.5, ${timing}, 1, 2, 0, 0, p4, 0
  aout = acloud * ${GRAIN_LEVEL}
  outs aout, aout
endin
`;
}

/** GrainBuf's own window, Hann's, is its fastest. It has 9/8 of a triangle's power. */
function cloud(detuneShare: number): Unit {
  const trigger = audio("Impulse", STREAMS / GRAIN_SECONDS, 0);
  const speed = audio("TRand", 1 - detuneShare, 1 + detuneShare, trigger);
  const grains = audio("GrainBuf", trigger, GRAIN_SECONDS, 0, speed, audio("TRand", 0, 1, trigger), 2, 0, -1, 512);
  return combine(grains, "*", GRAIN_LEVEL * Math.sqrt(8 / 9));
}

function work(id: string, pitch: string, detuneCents: number): Work {
  const detuneShare = 2 ** (detuneCents / 1200) - 1;
  return {
    id,
    name: `1,000 grains at once, each of 50 ms and at ${pitch}`,
    atLeast: 2,
    aim: 4,
    contenders(folder, seconds) {
      const sample = writeSample(folder, cluster(), RATE);
      return [
        timbrel(folder, seconds, sound(detuneCents), KEYS),
        csound(folder, seconds, orchestra(sample, detuneShare), KEYS),
        scsynth(folder, seconds, () => cloud(detuneShare), KEYS, sample),
      ];
    },
  };
}

export const grains = work("grains", "its own pitch", 100);
/** The granulator's default, which needs no interpolation. The peers cannot skip theirs. */
export const untransposed = work("untransposed", "the file's pitch", 0);
