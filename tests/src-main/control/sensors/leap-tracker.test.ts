import { expect, test } from "vitest";
import { HandTracker } from "../../../../src-main/control/sensors/leap/tracker";
import { Random } from "../../../../src-shared/maths";
import { testWithShared } from "../../../support/environment";
import { handFrame, recordedFrames } from "../../../support/leap";
import { rms } from "../../../support/measure";

const RATE = 110;

function track(frames, side = "either") {
  const inputs = {};
  const tracker = new HandTracker((name, value) => Object.assign(inputs, { [name]: value }));
  tracker.side = side;
  return frames.map((frame) => ({ status: tracker.follow(frame), ...inputs }));
}

const during = (seconds, poseAt) =>
  Array.from({ length: seconds * RATE }, (_, frame) => handFrame({ time: frame / RATE, ...poseAt(frame / RATE) }));
const millimetres = ({ height }) => 80 + 320 * height;

test("each measure of the hand has its range", () => {
  const pose = { at: [100, 320, -75], tips: 81, pinchStrength: 0.3, grabStrength: 0.6 };
  expect(track([handFrame(pose)])).toEqual([
    {
      status: "tracking",
      height: 0.75,
      x: 0.75,
      z: 0.25,
      pitch: 0.5,
      roll: 0.5,
      yaw: 0.5,
      spread: 0.5,
      pinch: 0.3,
      grab: 0.6,
      present: 1,
    },
  ]);
  expect(track([handFrame({ pitch: 30 })])[0]).toMatchObject({ pitch: 0.75, roll: 0.5 });
  expect(track([handFrame({ roll: -36 })])[0]).toMatchObject({ pitch: 0.5, roll: 0.3 });
  expect(track([handFrame({ direction: [0.5, 0, -Math.sqrt(0.75)] })])[0].yaw).toBe(0.75);
  expect(track([handFrame({ at: [-900, 900, 0], pinchStrength: 7 })])[0]).toMatchObject({ x: 0, height: 1, pinch: 1 });
});

test("a still hand's jitter falls to under a third", () => {
  const random = new Random(1);
  const frames = during(5, () => ({ at: [0, 240 + 2 * random.next() - 1, 0] }));
  const before = rms(frames.map(({ hands }) => hands[0].palmPosition[1] - 240));
  const after = rms(
    track(frames)
      .slice(RATE)
      .map((inputs) => millimetres(inputs) - 240),
  );
  expect(after / before).toBeLessThan(1 / 3);
});

test.each([
  [100, 0.015],
  [500, 0.005],
])("a hand at %d mm a second is followed within %d s", (speed, limit) => {
  const frames = during(0.5, (time) => ({ at: [0, 100 + speed * time, 0] }));
  const behind = frames.at(-1).hands[0].palmPosition[1] - millimetres(track(frames).at(-1));
  expect(behind / speed).toBeLessThan(limit);
});

test.each(["pitch", "roll"])("finger values are held while the %s is beyond 45 degrees", (angle) => {
  const closed = { tips: 54, pinchStrength: 1, grabStrength: 1 };
  const tiltedBy = (degrees) =>
    track([handFrame({ tips: 108 }), ...during(1, () => ({ [angle]: degrees, ...closed }))]).at(-1);
  for (const degrees of [46, -46, 120])
    expect(tiltedBy(degrees)).toMatchObject({ status: "tilted", spread: 1, pinch: 0, grab: 0 });
  expect(tiltedBy(46)[angle]).toBeGreaterThan(0.75);
  expect(tiltedBy(44)).toMatchObject({ status: "tracking", spread: 0, pinch: 1, grab: 1 });
});

test("it stays with its hand, leaves the values when that goes, and does not glide to the next", () => {
  const right = handFrame({ at: [0, 400, 0] });
  const left = handFrame({ id: 2, type: "left", at: [0, 80, 0] });
  const both = { ...right, hands: [...left.hands, ...right.hands] };
  const followed = track([right, both, { hands: [], pointables: [] }, left]);
  expect(followed.map(({ height, present }) => `${height} ${present}`)).toEqual(["1 1", "1 1", "1 0", "0 1"]);
  expect(track([right, both], "left").map(({ height }) => height)).toEqual([undefined, 0]);
});

testWithShared("the recorded pinch, made with the palm towards the sensor, is followed closely", () => {
  const frames = recordedFrames();
  const followed = track(frames);
  frames.forEach(({ hands: [hand] }, index) => {
    expect(Math.abs(followed[index].pinch - hand.pinchStrength)).toBeLessThan(0.06);
    expect(Math.abs(millimetres(followed[index]) - hand.palmPosition[1])).toBeLessThan(1.5);
  });
  expect(Math.max(...followed.map(({ pinch }) => pinch))).toBeGreaterThan(0.99);
});
