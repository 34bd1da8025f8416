import { Tooltip } from "@mui/material";
import { memo, type ReactElement } from "react";
import { describe } from "../../src-shared/catalogue";
import { ChoiceControl } from "../controls/ChoiceControl";
import { SourceHandle } from "../controls/SourceHandle";
import { selectModule, useCablesFrom } from "../host/sound";
import { useStudio } from "../host/studio";
import type { EditorProps } from "./editors/module-drawing";
import { panelLayouts } from "./layouts";
import { ModuleMenu } from "./ModuleMenu";
import { ModuleProblem } from "./ModuleProblem";
import { Choices, Knobs, Panel } from "./Panel";

function Destinations({ id, help }: { id: string; help: string }): ReactElement {
  const places = useCablesFrom(id).map((cable) => cable.to);
  return (
    <Tooltip title={help} describeChild>
      <span>{places.length > 0 ? `→ ${places.join(", ")}` : id === "out" ? "" : "not connected"}</span>
    </Tooltip>
  );
}

function Sockets({ id, descriptor }: EditorProps): ReactElement[] {
  return descriptor.outputs.map((output, index) => (
    <SourceHandle key={output.id} source={index === 0 ? id : `${id}.${output.id}`} />
  ));
}

/** A module's panel, made from its descriptor. `panelLayouts` can add a display or an editor. */
export const ModulePanel = memo(function ModulePanel({ id, type }: { id: string; type: string }): ReactElement {
  const descriptor = describe(type);
  const { Editor, ownParams, wide, onFiles } = panelLayouts[type] ?? {};
  const bypassed = useStudio((state) => selectModule(state, id)?.bypass);
  const params = descriptor.params.filter((param) => !ownParams?.(param.id));
  const [mainChoice, ...otherChoices] = params.filter((param) => param.kind === "choice");
  return (
    <Panel
      title={id}
      subtitle={<Destinations id={id} help={`${descriptor.label}. ${descriptor.help}`} />}
      family={descriptor.family}
      onFiles={onFiles && ((files) => onFiles(id, files))}
      className={`${wide ? "wide" : ""}${bypassed ? " bypassed" : ""}`}
      tools={
        <>
          {mainChoice && <ChoiceControl moduleId={id} param={mainChoice} />}
          {descriptor.family !== "core" && <ModuleMenu id={id} descriptor={descriptor} />}
        </>
      }
      socket={descriptor.family !== "core" && <Sockets id={id} descriptor={descriptor} />}
    >
      {Editor && <Editor id={id} descriptor={descriptor} />}
      <ModuleProblem id={id} />
      <Choices moduleId={id} params={otherChoices} />
      <Knobs moduleId={id} params={params} />
    </Panel>
  );
});
