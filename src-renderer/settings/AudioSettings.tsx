import { Alert, Button, Stack, Typography } from "@mui/material";
import type { ReactElement } from "react";
import { BIT_DEPTHS, BUFFER_SIZES, OUTPUT_KINDS } from "../../src-shared/protocol/audio";
import { send, useStudio } from "../host/studio";
import { Picker } from "./Picker";

const RATES = [22050, 32000, 44100, 48000, 88200, 96000, 176400, 192000];
const OUTPUT_NAMES = { portaudio: "An audio device", window: "This window", none: "Nowhere (record only)" };

export function AudioSettings(): ReactElement {
  const { settings, status } = useStudio((state) => state.audio);
  const bits = useStudio((state) => state.recorder.bits);
  return (
    <Stack spacing={2}>
      <Picker
        label="Sound goes to"
        value={settings.output}
        options={OUTPUT_KINDS}
        textOf={(kind) => OUTPUT_NAMES[kind]}
        onPick={(output) => send({ type: "setAudio", output })}
      />
      {settings.output === "portaudio" && (
        <Picker
          label="Device"
          value={settings.device}
          options={["", ...status.devices]}
          textOf={(device) => device || "The system's default"}
          onPick={(device) => send({ type: "setAudio", device })}
        />
      )}
      {settings.output === "portaudio" && (
        <Button color="inherit" sx={{ alignSelf: "start" }} onClick={() => send({ type: "setAudio" })}>
          Look for devices
        </Button>
      )}
      {status.problem && <Alert severity="warning">{status.problem}. Connect a device, then pick it here.</Alert>}
      <Stack direction="row" spacing={2}>
        <Picker
          label="Sample rate"
          value={settings.sampleRate}
          options={RATES}
          textOf={(rate) => `${rate / 1000} kHz`}
          onPick={(sampleRate) => send({ type: "setAudio", sampleRate })}
        />
        <Picker
          label="Buffer"
          value={settings.bufferFrames}
          options={BUFFER_SIZES}
          textOf={(frames) => `${frames} (${((1000 * frames) / settings.sampleRate).toFixed(1)} ms)`}
          onPick={(bufferFrames) => send({ type: "setAudio", bufferFrames })}
        />
      </Stack>
      <Stack direction="row" spacing={2} sx={{ alignItems: "center" }}>
        <Button variant="outlined" color="inherit" sx={{ flex: "none" }} onClick={() => send({ type: "testTone" })}>
          Play a test tone
        </Button>
        <Typography variant="body2" color="textSecondary">
          {status.output === "none"
            ? "Sound goes nowhere now, so only the meters will show it."
            : "440 Hz at −18 dBFS: first left, then right."}
        </Typography>
      </Stack>
      <Picker
        label="Recording format"
        value={bits}
        options={BIT_DEPTHS}
        textOf={(depth) => ({ 16: "16-bit, dithered", 24: "24-bit", 32: "32-bit float" })[depth]}
        onPick={(depth) => send({ type: "setRecordBits", bits: depth })}
      />
    </Stack>
  );
}
