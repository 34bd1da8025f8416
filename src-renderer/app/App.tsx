import { CssBaseline, ThemeProvider } from "@mui/material";
import type { ReactElement } from "react";
import { Displays } from "../displays/Displays";
import { useLink } from "../host/studio";
import { Keyboard } from "../keyboard/Keyboard";
import { Panels } from "../panels/Panels";
import { SettingsDialog } from "../settings/SettingsDialog";
import { SaveDialog } from "../sounds/SaveDialog";
import { SoundList } from "../sounds/SoundList";
import { Notices } from "../status/Notices";
import { StatusBar } from "../status/StatusBar";
import { TopBar } from "../top-bar/TopBar";
import { useShortcuts } from "./actions";
import { theme } from "./theme";
import { useView } from "./view-state";
import "./app.css";

function Instrument(): ReactElement {
  useShortcuts();
  const dialog = useView((view) => view.dialog);
  return (
    <div className="app">
      <TopBar />
      <SoundList />
      <main className="view">
        <Panels />
      </main>
      <Displays />
      <Keyboard />
      <StatusBar />
      {dialog === "save" && <SaveDialog />}
      {dialog === "settings" && <SettingsDialog />}
    </div>
  );
}

export function App(): ReactElement {
  const ready = useLink((link) => link.state !== undefined);
  const lost = useLink((link) => link.lost);
  return (
    <ThemeProvider theme={theme}>
      <CssBaseline enableColorScheme />
      {ready ? <Instrument /> : <div className="waiting">{lost ?? "Connecting to Timbrel…"}</div>}
      <Notices />
    </ThemeProvider>
  );
}
