// The time that background subtraction takes for a frame: `npx tsx bench/camera.ts`.
import { cpus } from "node:os";
import { HandFinder } from "../src-shared/camera/hand-finder";
import { cameraScene, type Shot } from "./camera-scene";
import { median } from "./measure";

const FRAME_SECONDS = 1 / 30;
const FRAMES = 900;

const WORKS: Record<string, (frame: number) => Shot> = {
  "Empty room": () => ({}),
  "A moving hand": (frame) => ({ hand: { x: 40 + 25 * Math.sin(frame / 9), y: 30, radius: 14 } }),
  "A hand over most of the picture, in changing light": (frame) => ({
    hand: { x: 40, y: 30, radius: Math.min(frame, 36) },
    light: (level) => level * (1 + 0.2 * Math.sin(frame / 20)),
  }),
};

console.log(cpus()[0].model);
for (const [name, shotAt] of Object.entries(WORKS)) {
  const shoot = cameraScene();
  const finder = new HandFinder();
  while (!finder.take(shoot(), FRAME_SECONDS));
  const frames = Array.from({ length: FRAMES }, (_, frame) => shoot(shotAt(frame)));
  const before = process.cpuUsage();
  const times = frames.map((frame) => {
    const start = performance.now();
    finder.take(frame, FRAME_SECONDS);
    return performance.now() - start;
  });
  const { user, system } = process.cpuUsage(before);
  const slow = times.sort((first, second) => first - second)[Math.floor(0.99 * FRAMES)];
  const figures = [(user + system) / 1000 / FRAMES, median(times), slow].map((time) => `${time.toFixed(2)} ms`);
  console.log(`${name}: CPU ${figures[0]}, median ${figures[1]}, 99th percentile ${figures[2]}`);
}
