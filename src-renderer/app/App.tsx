import { CssBaseline, ThemeProvider } from "@mui/material";
import type { ReactElement } from "react";
import { Displays } from "../displays/Displays";
import { useFileDrop } from "../files/use-file-drop";
import { openDropped } from "../files/window-drop";
import { useLink } from "../host/studio";
import { Keyboard } from "../keyboard/Keyboard";
import { SettingsDialog } from "../settings/SettingsDialog";
import { SaveDialog } from "../sounds/SaveDialog";
import { SoundList } from "../sounds/SoundList";
import { Notices } from "../status/Notices";
import { StatusBar } from "../status/StatusBar";
import { TopBar } from "../top-bar/TopBar";
import { useShortcuts } from "./actions";
import { services, views } from "./extensions";
import { theme } from "./theme";
import { useView } from "./view-state";
import "./app.css";

function Instrument(): ReactElement {
  useShortcuts();
  const drop = useFileDrop(openDropped);
  const dialog = useView((view) => view.dialog);
  const { Component } = useView(({ view }) => views.find(({ title }) => title === view) ?? views[0]);
  return (
    <div className="app" {...drop}>
      <TopBar />
      <SoundList />
      <main className="view">
        <Component />
      </main>
      <Displays />
      <Keyboard />
      <StatusBar />
      {services.map((service) => (
        <service.Component key={service.title} />
      ))}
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
