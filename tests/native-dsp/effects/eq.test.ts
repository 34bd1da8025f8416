import { expect, test } from "vitest";
import { describe } from "../../../src-shared/catalogue";
import { bandResponseDb, EQ_BANDS } from "../../../src-shared/catalogue/effects/eq";
import { between, clickDb, peak } from "../../support/measure";
import { gainDbAt, impulseResponse } from "../../support/response";
import { patch, Rig } from "../../support/rig";

test("passes everything untouched at its defaults", () => {
  const { left } = impulseResponse("eq", {}, 0.01);
  expect([left[0], peak(left.subarray(1))]).toEqual([1, 0]);
});

test.each([22050, 48000, 192000])("has its stated gains at %i Hz", (rate) => {
  const gain = (params, hz) => gainDbAt(impulseResponse("eq", params, 0.2, rate).right, hz, rate);
  for (const db of [-24, 9]) {
    expect(gain({ lowGain: db }, 5)).toBeCloseTo(db, 1);
    expect(gain({ lowGain: db }, 200)).toBeCloseTo(db / 2, 1);
    expect(gain({ midGain: db, midFrequency: 3000, midQ: 5 }, 3000)).toBeCloseTo(db, 1);
    expect(gain({ highGain: db }, 4000)).toBeCloseTo(db / 2, 1);
    expect(gain({ highGain: db }, rate / 2)).toBeCloseTo(db, 1);
  }
});

test("follows the curve that the window draws", () => {
  const defaults = Object.fromEntries(describe("eq").params.map((param) => [param.id, param.default]));
  const values = { ...defaults, lowGain: 12, midGain: -15, midQ: 2, highGain: 6 };
  const { left } = impulseResponse("eq", values, 0.2, 192000);
  for (const hz of [30, 150, 400, 800, 1200, 3000, 6000, 15000]) {
    const drawn = EQ_BANDS.reduce((sum, band) => sum + bandResponseDb(values, band, hz), 0);
    expect(gainDbAt(left, hz, 192000)).toBeCloseTo(drawn, 1);
  }
});

test("takes a jump of any gain without a click", () => {
  const rig = new Rig(patch({ osc: ["oscillator"], eq: ["eq"] }, "osc eq, eq out")).on(57);
  for (const band of EQ_BANDS) rig.set(`eq.${band}Gain`, 12, 0.1).set(`eq.${band}Gain`, 0, 0.2);
  expect(clickDb(between(rig.run(0.35).left, 0.05))).toBeLessThan(-60);
});
