import type { Snapshot } from "../../src-shared/morph/schema";
import { FAMILY_COLOURS } from "../app/theme";
import { useStudio } from "../host/studio";

const NONE: Snapshot[] = [];
const PALETTE = [...Object.values(FAMILY_COLOURS), "#7fa7ff", "#e8e06a", "#ff8a65"];

export function useSnapshots(): Snapshot[] {
  return useStudio((state) => state.editor.sound.snapshots ?? NONE);
}

/** A snapshot has the same colour in the list, on the pad and at a maplet's end. */
export function snapshotColour(snapshots: readonly Snapshot[], name: string): string {
  const index = snapshots.findIndex((snapshot) => snapshot.name === name);
  return PALETTE[Math.max(0, index) % PALETTE.length];
}

export function percent(share: number): string {
  return `${100 * share}%`;
}

/** The points of an SVG line in a box of 1 by 1, with y upwards. */
export function svgPoints(points: readonly (readonly [x: number, y: number])[]): string {
  return points.map(([x, y]) => `${x},${1 - y}`).join(" ");
}

export const ARROWS: Record<string, [dx: number, dy: number] | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowDown: [0, -1],
  ArrowUp: [0, 1],
};
