// A feature folder joins the window by having one of these files, so that the frame knows no feature by name.
import type { ComponentType } from "react";

export interface Extension {
  title: string;
  /** Lower comes first. */
  order: number;
  Component: ComponentType;
}

function inOrder(files: Record<string, Extension>): Extension[] {
  return Object.values(files).sort((first, second) => first.order - second.order);
}

/** The tabs of the top bar. */
export const views = inOrder(import.meta.glob<Extension>("../*/*.view.ts", { eager: true, import: "extension" }));

/** The pages of the settings. */
export const settingsPages = inOrder(
  import.meta.glob<Extension>("../*/*.settings.ts", { eager: true, import: "extension" }),
);

/** What stands in the status bar. */
export const statusItems = inOrder(
  import.meta.glob<Extension>("../*/*.status.ts", { eager: true, import: "extension" }),
);

/** The cards of the Controllers view. */
export const controllerCards = inOrder(
  import.meta.glob<Extension>("../*/*.controller.ts", { eager: true, import: "extension" }),
);

/** Mounted whichever view is shown: dialogs, and devices that go on working. */
export const services = inOrder(import.meta.glob<Extension>("../*/*.service.ts", { eager: true, import: "extension" }));
