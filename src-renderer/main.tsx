import "./app/no-eval";
import "@fontsource-variable/inter";
import { createRoot } from "react-dom/client";
import { App } from "./app/App";
import { connect } from "./host/studio";
import { startSpeaker } from "./speaker/speaker";

startSpeaker();
connect();
createRoot(document.getElementById("root") as HTMLElement).render(<App />);
