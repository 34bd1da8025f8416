import type { ReactElement } from "react";

interface LampProps {
  state: "good" | "warning" | "off";
  /** More than fits in the bar, for the tooltip. */
  detail?: string;
  children: string;
}

export function Lamp({ state, detail, children }: LampProps): ReactElement {
  return (
    <span className={`lamp ellipsis ${state}`} title={detail ?? children}>
      {children}
    </span>
  );
}
