import { randomUUID } from "node:crypto";
import { UserError, withinAsync } from "../../../src-shared/errors";
import { UPLOAD_PIECE_BYTES } from "../../../src-shared/protocol/files";
import type { ExportTicket, sharingCommands } from "../../../src-shared/protocol/library";
import { exportZip } from "../../library/export";
import { importFile } from "../../library/import";
import type { HandlersOf, Host } from "../host";
import { publishLibrary } from "../library-link";

const ABANDONED_MILLISECONDS = 60000;
const SHOWN_WARNINGS = 3;

function digest(warnings: readonly string[]): string {
  const more = warnings.length - SHOWN_WARNINGS;
  return warnings.slice(0, SHOWN_WARNINGS).join("; ") + (more > 0 ? `; and ${more} more` : "");
}

/** Files come and go as contents, in pieces, so that a window never names a path. */
export function sharing(host: Host): HandlersOf<typeof sharingCommands> {
  const { library, uploads, windows } = host;
  const exports = new Map<string, { bytes: Buffer; expiry: NodeJS.Timeout }>();

  return {
    importSounds: async ({ upload }) => {
      const { name, bytes } = uploads.take(upload);
      const importing = importFile(library, name, bytes).finally(() => publishLibrary(host));
      const { bank, count, warnings } = await withinAsync(name, importing);
      const done = `Imported ${count} ${count === 1 ? "sound" : "sounds"} from ${name}`;
      if (warnings.length > 0) windows.notify("warning", `${done}, but: ${digest(warnings)}`);
      else windows.notify("success", `${done}.`);
      return bank;
    },
    exportSounds: async ({ what }): Promise<ExportTicket> => {
      const { name, bytes, warnings } = await exportZip(library, what);
      if (warnings.length > 0) windows.notify("warning", `${name} lacks samples: ${digest(warnings)}`);
      const id = randomUUID();
      exports.set(id, { bytes, expiry: setTimeout(() => exports.delete(id), ABANDONED_MILLISECONDS).unref() });
      return { id, name, pieces: Math.ceil(bytes.length / UPLOAD_PIECE_BYTES) };
    },
    fetchExport: ({ id, piece }) => {
      const waiting = exports.get(id);
      if (!waiting) throw new UserError("the export has expired; try again");
      const end = (piece + 1) * UPLOAD_PIECE_BYTES;
      waiting.expiry.refresh();
      if (end >= waiting.bytes.length) exports.delete(id);
      return waiting.bytes.subarray(end - UPLOAD_PIECE_BYTES, end).toString("base64");
    },
  };
}
