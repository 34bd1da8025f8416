import type { ReactElement } from "react";
import { describeParam } from "../../../../src-shared/catalogue";
import type { ChoiceParam, NumberParam } from "../../../../src-shared/params/descriptor";
import { ChoiceControl } from "../../../controls/ChoiceControl";
import { ParamControl } from "../../../controls/ParamControl";
import { AlgorithmButton } from "../../../fm/AlgorithmButton";
import { useParamValue } from "../../../host/sound";
import { EnvelopeEditor } from "../EnvelopeEditor";
import type { EditorProps } from "../module-drawing";

/** Its place in the algorithm, its envelope, and whichever of ratio and frequency is in use. */
export function OperatorEditor({ id, descriptor }: EditorProps): ReactElement {
  const mode = describeParam(descriptor, "mode") as ChoiceParam;
  const tuning = describeParam(descriptor, useParamValue(id, mode) === "fixed" ? "frequency" : "ratio") as NumberParam;
  return (
    <div className="operator-editor">
      <AlgorithmButton id={id} />
      <EnvelopeEditor id={id} descriptor={descriptor} />
      <div className="operator-tuning">
        <ParamControl key={tuning.id} moduleId={id} param={tuning} />
        <ChoiceControl moduleId={id} param={mode} />
      </div>
    </div>
  );
}
