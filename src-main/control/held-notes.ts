import type { PlayCommand } from "../../src-shared/protocol/play";

/** Remembers what one source holds down, so that it can be let go when that source disappears. */
export class HeldNotes {
  private readonly releases = new Map<string, PlayCommand>();

  get anyKeyDown(): boolean {
    return [...this.releases.values()].some((command) => command.type === "noteOff");
  }

  track(command: PlayCommand): void {
    if (command.type === "noteOn" || command.type === "noteOff") {
      const { key, channel } = command;
      const down = command.type === "noteOn" && command.velocity > 0;
      this.set(`${channel ?? 0} ${key}`, down, { type: "noteOff", key, channel });
    } else if (["sustain", "sostenuto", "bend", "transpose", "pressure"].includes(command.type) && "value" in command) {
      this.set(`${command.channel} ${command.type}`, command.value !== 0, { ...command, value: 0 });
    }
  }

  /** The commands that let everything go. */
  release(): PlayCommand[] {
    const commands = [...this.releases.values()];
    this.releases.clear();
    return commands;
  }

  private set(id: string, held: boolean, release: PlayCommand): void {
    if (held) this.releases.set(id, release);
    else this.releases.delete(id);
  }
}
