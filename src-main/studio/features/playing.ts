import { type PlayCommand, playCommands } from "../../../src-shared/protocol/play";
import { type Handlers, type Host, handleAll } from "../host";

export function playing(host: Host): Handlers<PlayCommand["type"]> {
  const { audio, windows } = host;
  return handleAll<PlayCommand["type"]>(playCommands, (command, time) => {
    if (command.type === "panic") {
      host.dispatch({ type: "clearOscQueue" });
      host.dispatch({ type: "playSong", on: false });
    }
    audio.play(command, time);
    windows.showPlayed(command);
  });
}
