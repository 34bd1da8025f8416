import type { ReactElement } from "react";
import { Maplets } from "./Maplets";
import { PadPanel } from "./PadPanel";
import { Snapshots } from "./Snapshots";
import "./perform.css";

export function Perform(): ReactElement {
  return (
    <div className="perform">
      <div className="perform-column">
        <PadPanel />
        <Snapshots />
      </div>
      <div className="perform-column">
        <Maplets />
      </div>
    </div>
  );
}
