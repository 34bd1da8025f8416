// Made-up camera frames: a room, a hand before it, a light on both, and the sensor's noise.
import { COLOURS, HEIGHT, PIXELS, STRIDE, WIDTH } from "../src-shared/camera/picture";
import { Random } from "../src-shared/maths";

export interface Shot {
  /** A disc, in pixels. Its edge is `blur` wide. */
  hand?: { x: number; y: number; radius: number; colour?: readonly number[]; blur?: number };
  light?: (level: number, colour: number, x: number, y: number) => number;
}

export interface SceneOptions {
  /** A plain wall, and not shelves of many colours. */
  plain?: boolean;
  /** The largest error of a level, each way. */
  noise?: number;
}

const SKIN = [205, 140, 110];
const WALL = [120, 122, 125];
const BLOCK = 8;

export function cameraScene({ plain = false, noise = 4 }: SceneOptions = {}): (shot?: Shot) => Uint8ClampedArray {
  const random = new Random(7);
  const blocks = Array.from({ length: PIXELS }, () => {
    const grey = 40 + 110 * random.next();
    return plain ? WALL : WALL.map(() => grey + 20 * random.next());
  });
  return ({ hand, light = (level: number): number => level }: Shot = {}) => {
    const frame = new Uint8ClampedArray(PIXELS * STRIDE).fill(255);
    for (let y = 0; y < HEIGHT; y++) {
      for (let x = 0; x < WIDTH; x++) {
        const room = blocks[Math.floor(y / BLOCK) * WIDTH + Math.floor(x / BLOCK)];
        const depth = hand ? (hand.radius - Math.hypot(x - hand.x, y - hand.y)) / (hand.blur ?? 1) : -1;
        const cover = Math.max(0, Math.min(1, depth + 0.5));
        for (let colour = 0; colour < COLOURS; colour++) {
          const level = room[colour] + cover * ((hand?.colour ?? SKIN)[colour] - room[colour]);
          frame[(y * WIDTH + x) * STRIDE + colour] = light(level, colour, x, y) + noise * (2 * random.next() - 1);
        }
      }
    }
    return frame;
  };
}
