import { Button, Dialog, DialogActions, DialogContent, DialogTitle } from "@mui/material";
import type { ReactElement } from "react";
import { showDialog } from "../app/view-state";
import { send, useStudio } from "../host/studio";
import { AudioSettings } from "./AudioSettings";

export function SettingsDialog(): ReactElement {
  const usesDevice = useStudio((state) => state.audio.settings.output === "portaudio");
  return (
    <Dialog open fullWidth maxWidth="xs" onClose={() => showDialog(null)}>
      <DialogTitle>Settings</DialogTitle>
      <DialogContent dividers>
        <AudioSettings />
      </DialogContent>
      <DialogActions>
        {usesDevice && (
          <Button color="inherit" onClick={() => send({ type: "setAudio" })}>
            Look for devices
          </Button>
        )}
        <Button onClick={() => showDialog(null)}>Close</Button>
      </DialogActions>
    </Dialog>
  );
}
