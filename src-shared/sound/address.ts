import { describe, describeParam } from "../catalogue";
import type { ParamValues } from "../catalogue/descriptor";
import { listOf, UserError } from "../errors";
import type { Param, ParamValue } from "../params/descriptor";
import type { Module, Sound } from "./schema";
import { VOICES_ID, type VoiceSettings, voiceParams } from "./voices";

type Addressable = Pick<Sound, "modules" | "voices">;

/** Splits `module` or `module.member`. */
export function splitAddress(address: string): [moduleId: string, member: string | undefined] {
  const dot = address.indexOf(".");
  return dot < 0 ? [address, undefined] : [address.slice(0, dot), address.slice(dot + 1)];
}

export function findModule(sound: Pick<Sound, "modules">, id: string): Module {
  const module = sound.modules.find((candidate) => candidate.id === id);
  if (module) return module;
  throw new UserError(`there is no module "${id}" (the sound has ${listOf(sound.modules.map((other) => other.id))})`);
}

export function describeVoiceParam(id: string): Param {
  const param = voiceParams.find((candidate) => candidate.id === id);
  if (param) return param;
  throw new UserError(`unknown parameter "${id}" (voices has ${listOf(voiceParams.map((other) => other.id))})`);
}

/** The parameter at `module.param`, and the record that stores its value. */
export function findParam(sound: Addressable, address: string): { param: Param; stored: Record<string, ParamValue> } {
  const [moduleId, paramId] = splitAddress(address);
  if (paramId === undefined) throw new UserError(`"${address}" does not have the form module.param`);
  if (moduleId === VOICES_ID) return { param: describeVoiceParam(paramId), stored: sound.voices };
  const module = findModule(sound, moduleId);
  return { param: describeParam(describe(module.type), paramId), stored: module.params };
}

export function paramValue(sound: Addressable, address: string): ParamValue {
  const { param, stored } = findParam(sound, address);
  return stored[param.id] ?? param.default;
}

export function paramLookup(sound: Addressable): (address: string) => Param {
  return (address) => findParam(sound, address).param;
}

/** The sound with these checked values, by address. It shares with the old one whatever did not change. */
export function withValues(sound: Sound, values: ParamValues): Sound {
  const copies = new Map<string, Record<string, ParamValue>>();
  for (const [address, value] of Object.entries(values)) {
    const [id] = splitAddress(address);
    const { param, stored } = findParam(sound, address);
    if (value !== (stored[param.id] ?? param.default))
      copies.set(id, Object.assign(copies.get(id) ?? { ...stored }, { [param.id]: value }));
  }
  if (copies.size === 0) return sound;
  const modules = sound.modules.map((module) => {
    const params = copies.get(module.id);
    return params ? { ...module, params } : module;
  });
  return { ...sound, modules, voices: copies.get(VOICES_ID) ?? sound.voices };
}

function withDefaults(params: readonly Param[], stored: ParamValues): ParamValues {
  return Object.fromEntries(params.map((param) => [param.id, stored[param.id] ?? param.default]));
}

export function moduleValues(module: Module): ParamValues {
  return withDefaults(describe(module.type).params, module.params);
}

export function voiceSettings(sound: Addressable): VoiceSettings {
  return withDefaults(voiceParams, sound.voices) as unknown as VoiceSettings;
}
