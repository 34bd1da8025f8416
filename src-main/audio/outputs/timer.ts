import type { AudioSettings } from "../../../src-shared/protocol/audio";
import type { Output, Render } from "./output";

/** After a longer stall, such as the machine's sleep, it goes on from the present. */
const LONGEST_CATCH_UP_MILLISECONDS = 1000;
/** It yields this often even when it cannot keep up, so that the worker still hears messages. */
const LONGEST_TURN_MILLISECONDS = 20;

/** Drives the engine by the clock, where no device does. */
export function openTimerOutput({ sampleRate, bufferFrames }: AudioSettings, render: Render): Output {
  const period = (1000 * bufferFrames) / sampleRate;
  let due = performance.now();
  const timer = setInterval(() => {
    const time = performance.now();
    due = Math.max(due, time - LONGEST_CATCH_UP_MILLISECONDS);
    for (; due <= time && performance.now() < time + LONGEST_TURN_MILLISECONDS; due += period) render();
  }, Math.floor(period));
  return { close: async () => clearInterval(timer) };
}
