import { formulaData } from "../../../src-shared/catalogue/filters/formula";
import { sampleProgram } from "../../../src-shared/formula/programs";
import type { Prepared, PrepareInput } from "../preparer";
import { compileProgram } from "./emit";

export function prepareFormula({ data }: PrepareInput): Prepared {
  const { code, inputMask } = compileProgram(sampleProgram(formulaData.parse(data ?? {}).code));
  return { code, bytes: new Uint8Array(Int32Array.of(inputMask).buffer) };
}
