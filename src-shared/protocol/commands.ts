import { z } from "zod";
import { audioCommands } from "./audio";
import { editCommands, historyCommands } from "./edit";
import { libraryCommands } from "./library";
import { playCommands } from "./play";

/** Every change, from any source, is one of these. */
export const commandSchema = z.discriminatedUnion("type", [
  ...playCommands,
  ...editCommands,
  ...historyCommands,
  ...libraryCommands,
  ...audioCommands,
]);

export type Command = z.infer<typeof commandSchema>;

/** The members of `Command` that can have this `type`. */
export type CommandOf<Type, Members = Command> = Members extends { type: infer Own }
  ? Type extends Own
    ? Members
    : never
  : never;
