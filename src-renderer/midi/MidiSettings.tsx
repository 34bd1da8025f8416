import { Checkbox, FormControlLabel, Stack } from "@mui/material";
import type { ReactElement } from "react";
import { MIDI_CHANNELS } from "../../src-shared/protocol/play";
import { send, useStudio } from "../host/studio";
import { RawPorts } from "./RawPorts";
import "./midi.css";

const CHANNELS = Array.from({ length: MIDI_CHANNELS }, (_, channel) => channel);

function toggled<Item>(items: readonly Item[], item: Item): Item[] {
  return items.includes(item) ? items.filter((other) => other !== item) : [...items, item];
}

function Option({ label, on, onToggle }: { label: string; on: boolean; onToggle(): unknown }): ReactElement {
  return (
    <FormControlLabel
      label={label}
      control={<Checkbox size="small" sx={{ py: 0.25 }} checked={on} onChange={onToggle} />}
    />
  );
}

function Monitor(): ReactElement {
  const lines = useStudio((state) => state.midi.monitor);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it.
    <ol className="midi-monitor" aria-label="MIDI monitor" tabIndex={0}>
      {lines.map(({ number, port, text }) => (
        <li key={number}>
          <span>{text}</span>
          <span className="ellipsis">{port}</span>
        </li>
      ))}
      {lines.length === 0 && <li>Play a key or move a control, and its messages appear here.</li>}
    </ol>
  );
}

export function MidiSettings(): ReactElement {
  const { ignoredPorts, ignoredChannels, mpe, programChange } = useStudio((state) => state.midi.settings);
  const ports = useStudio((state) => state.midi.inputs);
  const available = useStudio((state) => state.midi.available);
  return (
    <Stack spacing={1}>
      <span className="caption">Ports</span>
      {ports.map((port) => (
        <Option
          key={port}
          label={port}
          on={!ignoredPorts.includes(port)}
          onToggle={() => send({ type: "setMidi", ignoredPorts: toggled(ignoredPorts, port) })}
        />
      ))}
      {ports.length === 0 && (
        <span>
          {available
            ? "Plug in a controller, and it appears here."
            : "This machine has no MIDI system. A serial port or device file still works."}
        </span>
      )}
      <RawPorts />
      <span className="caption">Channels</span>
      <fieldset className="segments" aria-label="Channels">
        {CHANNELS.map((channel) => (
          <button
            key={channel}
            type="button"
            className="chip"
            aria-pressed={!ignoredChannels.includes(channel)}
            onClick={() => send({ type: "setMidi", ignoredChannels: toggled(ignoredChannels, channel) })}
          >
            {channel + 1}
          </button>
        ))}
      </fieldset>
      <div>
        <Option label="MPE, even if not announced" on={mpe} onToggle={() => send({ type: "setMidi", mpe: !mpe })} />
        <Option
          label="Follow program changes"
          on={programChange}
          onToggle={() => send({ type: "setMidi", programChange: !programChange })}
        />
      </div>
      <span className="caption">Monitor</span>
      <Monitor />
    </Stack>
  );
}
