import { describe } from "../../src-shared/catalogue";
import { isContinuous } from "../../src-shared/params/descriptor";
import type { Module, Sound } from "../../src-shared/sound/schema";
import type { AudioClient } from "../audio/audio-client";
import type { Editor } from "./editor";

type ParamChange = [moduleIndex: number, paramIndex: number, value: number];

function sameApartFromParams(module: Module, old: Module): boolean {
  return (["id", "type", "scope", "bypass", "data"] as const).every((field) => module[field] === old[field]);
}

/** The knobs that moved between two sounds, or nothing if more than knobs changed. */
function movedParams(sound: Sound, old: Sound): ParamChange[] | undefined {
  if (sound.cables !== old.cables || sound.voices !== old.voices || sound.modules.length !== old.modules.length)
    return undefined;
  const changes: ParamChange[] = [];
  for (const [position, module] of sound.modules.entries()) {
    const before = old.modules[position];
    if (module === before) continue;
    if (!sameApartFromParams(module, before)) return undefined;
    for (const [index, param] of describe(module.type).params.entries()) {
      const value = module.params[param.id] ?? param.default;
      if (value === (before.params[param.id] ?? param.default)) continue;
      if (!isContinuous(param)) return undefined;
      changes.push([position, index, Number(value)]);
    }
  }
  return changes;
}

/** Keeps the engine playing the sound being edited, with the lightest message that does it. */
export function linkEngine(editor: Editor, audio: AudioClient): void {
  audio.change({ action: "load", patch: { sound: editor.sound } });
  editor.subscribe(({ sound, identity }, previous, time) => {
    const sameSound = identity === previous.identity;
    const moved = sameSound ? movedParams(sound, previous.sound) : undefined;
    if (moved) for (const change of moved) audio.setParam(...change, time);
    else audio.change({ action: sameSound ? "edit" : "load", patch: { sound } }, time);
  });
}
