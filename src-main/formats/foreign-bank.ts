import type { Sound } from "../../src-shared/sound/schema";

/** Another instrument's bank, as Timbrel sounds. */
export interface ForeignBank {
  sounds: Sound[];
  /** Their names as the file has them, where two may be the same. */
  names: string[];
  /** The files that the sounds name, by that name. */
  files: Map<string, Uint8Array>;
  warnings: string[];
}
