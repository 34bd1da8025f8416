import { expect, test } from "vitest";
import { FrameClock, now } from "../../../src-main/audio/clock";
import { EventRing } from "../../../src-main/audio/event-ring";
import { SampleRing } from "../../../src-main/audio/sample-ring";

test("events keep their spacing when the device asks for its buffers in bursts", () => {
  const clock = new FrameClock(48000);
  const start = now();
  const delays = [];
  for (let buffer = 0; buffer < 400; buffer++) {
    const time = start + 8 * Math.floor(buffer / 3);
    clock.observe(time, 128 * buffer, 128);
    if (buffer % 3 !== 0 || buffer < 30) continue;
    const eventTime = time - 7.9 * ((buffer * 0.37) % 1);
    const frame = clock.frameOf(eventTime);
    expect(frame).toBeGreaterThanOrEqual(128 * buffer);
    delays.push(frame - 48 * (eventTime - start));
  }
  expect(Math.max(...delays) - Math.min(...delays)).toBeLessThan(1);
});

test("after a gap at the output, the delay is at once what it was before", () => {
  const clock = new FrameClock(48000);
  const start = now();
  clock.observe(start, 0, 128);
  expect(clock.framesAhead).toBeCloseTo(128);
  clock.forgetLead();
  clock.observe(start + 30, 128, 128);
  expect(clock.frameOf(start + 30)).toBeCloseTo(256);
});

test("the event ring keeps order, and refuses when it is full", () => {
  const ring = new EventRing();
  let pushed = 0;
  while (ring.tryPush(pushed, 0, 0, 0, 0)) pushed++;
  const times = [];
  new EventRing(ring.memory).drain({ push: (time) => times.push(time) }, ring.waiting);
  expect(times).toEqual(Array.from({ length: pushed }, (_, index) => index));
  expect(ring.tryPush(0, 0, 0, 0, 0)).toBe(true);
});

test("a reader of the sample ring gets every sample across the wrap, or is told what it lost", () => {
  const ring = new SampleRing();
  const [prompt, slow] = [ring.reader(), ring.reader()];
  for (let lap = 0; lap < 5; lap++) {
    const written = Float32Array.from({ length: 600000 }, (_, index) => lap + index);
    ring.write(written);
    expect(Buffer.from(prompt().samples.buffer).equals(Buffer.from(written.buffer))).toBe(true);
  }
  const { samples, lostFrames } = slow();
  expect(lostFrames).toBeGreaterThan(0);
  expect(samples.length + 2 * lostFrames).toBe(3000000);
});

test("a note that is scheduled ahead still ends after it starts, when the device stalls in between", () => {
  const clock = new FrameClock(48000);
  const start = now();
  clock.observe(start, 0, 128);
  const on = clock.frameOf(start + 100);
  clock.forgetLead();
  clock.observe(start + 60, 128, 128);
  expect(clock.frameOf(start + 105)).toBeGreaterThanOrEqual(on);
});
