import { UserError, within } from "../../../src-shared/errors";
import type { PlayCommand } from "../../../src-shared/protocol/play";
import { readMidiFile } from "../../formats/midi-file";
import type { Handlers, Host } from "../host";
import { songScore } from "../score";
import { SongPlayer } from "../song-player";

const LARGEST_MEGABYTES = 4;
/** General MIDI's channel 10. */
const DRUM_CHANNEL = 9;
const POSITIONS_PER_SECOND = 5;

function isDrum(command: PlayCommand): boolean {
  return command.type === "noteOn" && command.channel === DRUM_CHANNEL;
}

/** A MIDI file that plays through the sound. It runs in the host, so it goes on while a window reloads. */
export function song(host: Host): Handlers<"openSong" | "playSong" | "seekSong" | "setSong" | "closeSong"> {
  const { store, uploads, windows } = host;
  let player: SongPlayer | undefined;

  const show = (): void =>
    store.update(({ takes }) => {
      if (!takes.song || !player) return;
      takes.song.playing = player.playing;
      takes.song.position = Math.floor(player.position * POSITIONS_PER_SECOND) / POSITIONS_PER_SECOND;
    });

  const send = (command: PlayCommand, time: number): void => {
    if (!isDrum(command) || store.state.takes.song?.drums) host.dispatch(command, time);
  };

  const closeSong = (): void => {
    player?.pause();
    player = undefined;
    store.update(({ takes }) => Object.assign(takes, { song: null }));
  };

  host.onClose(closeSong);
  return {
    openSong: ({ upload }) => {
      const { name, bytes } = uploads.take(upload);
      if (bytes.length > LARGEST_MEGABYTES * 2 ** 20)
        throw new UserError(`${name}: MIDI files of more than ${LARGEST_MEGABYTES} MB cannot be played`);
      const read = within(name, () => readMidiFile(bytes));
      const score = songScore(read);
      const notes = score.map(({ command }) => command).filter(({ type }) => type === "noteOn");
      if (notes.length === 0) throw new UserError(`${name}: this MIDI file has no notes`);
      if (read.warnings.length > 0) windows.notify("warning", `${name}: ${read.warnings[0]}`);

      const loop = player?.loop ?? false;
      player?.pause();
      player = new SongPlayer(score, read.seconds, send, show);
      player.loop = loop;
      // Drum notes name instruments and not pitches, so they start muted unless they are all that there is.
      const drums = notes.some(isDrum) ? notes.every(isDrum) : null;
      const opened = { name, seconds: player.seconds, position: 0, playing: true, loop, drums };
      store.update(({ takes }) => Object.assign(takes, { song: opened }));
      player.play();
    },
    playSong: ({ on }) => (on ? player?.play() : player?.pause()),
    seekSong: ({ seconds }) => player?.seek(seconds),
    setSong: ({ loop, drums }) =>
      store.update(({ takes }) => {
        if (!takes.song || !player) return;
        player.loop = loop ?? player.loop;
        takes.song.loop = player.loop;
        if (takes.song.drums !== null) takes.song.drums = drums ?? takes.song.drums;
      }),
    closeSong,
  };
}
