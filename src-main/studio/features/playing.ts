import { type PlayCommand, playCommands } from "../../../src-shared/protocol/play";
import { type Handlers, type Host, handleAll } from "../host";

export function playing({ audio, windows }: Host): Handlers<PlayCommand["type"]> {
  return handleAll<PlayCommand["type"]>(playCommands, (command, time) => {
    audio.play(command, time);
    windows.showPlayed(command);
  });
}
