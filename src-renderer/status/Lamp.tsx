import type { ReactElement } from "react";

export function Lamp({ state, children }: { state: "good" | "warning" | "off"; children: string }): ReactElement {
  return (
    <span className={`lamp ellipsis ${state}`} title={children}>
      {children}
    </span>
  );
}
