import { Tooltip } from "@mui/material";
import { memo, type ReactElement, useState } from "react";
import type { NumberParam } from "../../src-shared/params/descriptor";
import { formatValue } from "../../src-shared/params/text";
import { toTravel } from "../../src-shared/params/travel";
import { setParam, useCablesInto, useParamValue } from "../host/sound";
import { DepthHandle } from "./DepthHandle";
import { Dial } from "./Dial";
import { FaderFace } from "./Fader";
import { useSlider } from "./use-slider";
import { ValueEntry } from "./ValueEntry";
import "./controls.css";

interface Props {
  moduleId: string;
  param: NumberParam;
  face?: "knob" | "fader";
}

/** A knob or fader for one parameter, made from its descriptor. */
export const ParamControl = memo(function ParamControl({ moduleId, param, face = "knob" }: Props): ReactElement {
  const value = Number(useParamValue(moduleId, param));
  const cables = useCablesInto(`${moduleId}.${param.id}`);
  const [typing, setTyping] = useState(false);
  const name = `${moduleId} ${param.label}`;
  const change = (next: number, gesture?: string): void => setParam(moduleId, param, next, gesture);
  const { shown, dragging, props } = useSlider(param, name, value, change);
  const travel = toTravel(param, shown);
  const origin = param.min < 0 && param.max > 0 ? toTravel(param, 0) : 0;

  return (
    <div className={`control ${face}-control`} data-address={`${moduleId}.${param.id}`}>
      <span className="control-label ellipsis">{param.label}</span>
      <Tooltip title={dragging ? "" : param.help} describeChild placement="top">
        <div
          {...props}
          className="control-face"
          onKeyDown={(event) => {
            if (event.key !== "Enter") return props.onKeyDown?.(event);
            event.preventDefault();
            setTyping(true);
          }}
          role="slider"
          tabIndex={0}
          aria-valuenow={shown}
        >
          {face === "fader" ? (
            <FaderFace travel={travel} origin={origin} />
          ) : (
            <Dial travel={travel} origin={origin} depths={cables.map((cable) => cable.amount ?? 1)} />
          )}
        </div>
      </Tooltip>
      {typing ? (
        <ValueEntry
          param={param}
          name={name}
          value={value}
          onChange={change}
          onClose={() => {
            setTyping(false);
            props.ref.current?.focus();
          }}
        />
      ) : (
        <button type="button" className="control-value" tabIndex={-1} onClick={() => setTyping(true)}>
          {formatValue(param, shown)}
        </button>
      )}
      <div className="depth-handles">
        {cables.map((cable) => (
          <DepthHandle key={cable.from} cable={cable} />
        ))}
      </div>
    </div>
  );
});
