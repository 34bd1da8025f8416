import type { ReactElement } from "react";
import { controllerCards } from "../app/extensions";

export function Controllers(): ReactElement {
  return (
    <div className="controllers">
      {controllerCards.map(({ title, Component }) => (
        <Component key={title} />
      ))}
    </div>
  );
}
