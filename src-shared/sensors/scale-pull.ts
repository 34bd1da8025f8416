const SCALE_DEGREES = {
  chromatic: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11],
  major: [0, 2, 4, 5, 7, 9, 11],
  minor: [0, 2, 3, 5, 7, 8, 10],
  "major pentatonic": [0, 2, 4, 7, 9],
  "minor pentatonic": [0, 3, 5, 7, 10],
  blues: [0, 3, 5, 6, 7, 10],
  "whole tone": [0, 2, 4, 6, 8, 10],
};
const OCTAVE = 12;

export type PullScale = keyof typeof SCALE_DEGREES;
export const PULL_SCALES = Object.keys(SCALE_DEGREES) as PullScale[];

/** Widens the notes of a scale and narrows the slides between them. A pull of 0 changes nothing, and 1 steps. */
export function pullToScale(
  key: number,
  { scale, root, pull }: { scale: PullScale; root: number; pull: number },
): number {
  const degrees = [...SCALE_DEGREES[scale], OCTAVE];
  const tonic = root + OCTAVE * Math.floor((key - root) / OCTAVE);
  const index = Math.min(
    degrees.findLastIndex((degree) => tonic + degree <= key),
    degrees.length - 2,
  );
  const [below, gap] = [tonic + degrees[index], degrees[index + 1] - degrees[index]];
  const share = (key - below) / gap;
  if (pull >= 1) return below + gap * Math.round(share);
  return below + gap / (1 + ((1 - share) / share) ** (1 / (1 - pull)));
}
