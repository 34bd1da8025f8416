import { renameFiles } from "../../../src-shared/sound/files";
import { storeSample } from "../../library/samples";
import type { Handlers, Host } from "../host";

export function files({ uploads, library, editor }: Host): Handlers<"upload" | "importSample" | "relink"> {
  return {
    upload: ({ upload, name, base64 }) => uploads.add(upload, name, Buffer.from(base64, "base64")),
    importSample: ({ upload }) => {
      const { name, bytes } = uploads.take(upload);
      return storeSample(library.folder, name, bytes);
    },
    relink: ({ from, to }) => {
      const relinked = renameFiles(editor.sound, new Map([[from, to]]));
      // A file that is back under its own name changes nothing in the sound, but must be read again.
      const modules = editor.sound.modules.map((module) =>
        module.data ? { ...module, data: { ...module.data } } : module,
      );
      editor.edit(from === to ? { ...editor.sound, modules } : relinked);
    },
  };
}
