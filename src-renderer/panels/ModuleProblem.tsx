import type { ReactElement } from "react";
import { AUDIO_FILES, importSample, pickFiles } from "../files/upload";
import { send, useStudio } from "../host/studio";

async function relink(from: string): Promise<void> {
  const [file] = await pickFiles(AUDIO_FILES);
  const to = file && (await importSample(file));
  if (to) await send({ type: "relink", from, to });
}

/** Why a module's preparation failed, with the way to mend it where that is a file. */
export function ModuleProblem({ id }: { id: string }): ReactElement | undefined {
  const problem = useStudio((state) => state.modules[id]?.problem);
  const badFile = useStudio((state) => state.modules[id]?.badFile);
  if (!problem) return undefined;
  return (
    <div className="module-problem" role="alert">
      <span>{problem}</span>
      {badFile && (
        <button type="button" className="chip" onClick={() => relink(badFile)}>
          Relink…
        </button>
      )}
    </div>
  );
}
