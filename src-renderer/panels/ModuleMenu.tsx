import MoreVert from "@mui/icons-material/MoreVert";
import { IconButton, Menu, MenuItem } from "@mui/material";
import { type ReactElement, useState } from "react";
import { effectiveCables, resolveScopes } from "../../src-shared/sound/routing";
import { send, studioState } from "../host/studio";
import { type EditorProps, viewModule } from "./editors/module-drawing";

function items(props: EditorProps): ReactElement[] {
  const { id, descriptor } = props;
  const { sound } = studioState().editor;
  const { module } = viewModule(props);
  const scope = resolveScopes(sound.modules, effectiveCables(sound)).get(module) === "voice" ? "global" : "voice";
  const actions = [
    {
      label: module.bypass ? "Switch on" : "Bypass",
      act: () => send({ type: "setBypass", id, bypass: !module.bypass }),
    },
    ...(descriptor.scopes.length > 1
      ? [
          {
            label: scope === "global" ? "Run once, on the mix" : "Run in each voice",
            act: () => send({ type: "setScope", id, scope }),
          },
        ]
      : []),
    { label: "Remove", act: () => send({ type: "removeModule", id }) },
  ];
  return actions.map(({ label, act }) => (
    <MenuItem key={label} onClick={act}>
      {label}
    </MenuItem>
  ));
}

export function ModuleMenu(props: EditorProps): ReactElement {
  const [anchor, setAnchor] = useState<HTMLElement>();
  const close = (): void => setAnchor(undefined);
  return (
    <>
      <IconButton
        className="panel-tool"
        aria-label={`Menu of ${props.id}`}
        aria-haspopup="menu"
        onClick={(event) => setAnchor(event.currentTarget)}
      >
        <MoreVert fontSize="inherit" />
      </IconButton>
      {anchor && (
        <Menu open anchorEl={anchor} onClose={close} onClick={close}>
          {items(props)}
        </Menu>
      )}
    </>
  );
}
