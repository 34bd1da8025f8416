import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readKeymap, readScale } from "../../../src-main/formats/scala";
import { UserError } from "../../../src-shared/errors";
import { Random } from "../../../src-shared/maths";
import { keymapSchema, scaleSchema } from "../../../src-shared/tuning/scale";
import { makeTuning } from "../../../src-shared/tuning/tuning";
import { SHARED, testWithShared } from "../../support/environment";
import { largestDifference } from "../../support/measure";

const SCALE = "! just.scl\nCafé\n 5\n!\n-10.5 cents\n9/8\tD\n\n 3 / 2 ! fifth\n900.\n2\n";
const KEYMAP = "! size\n4\n0\n127\n60\n62\n432.5\n5\n0\nX\n2 ! third\n";
const scale = (text) => readScale(Buffer.from(text));
const keymap = (text) => readKeymap(Buffer.from(text));

testWithShared("the public files give their expected values", () => {
  const folder = join(SHARED, "testdata");
  const all = Object.entries(JSON.parse(readFileSync(join(folder, "expected.json"), "utf8")));
  const files = all.filter(([name]) => name.startsWith("tuning/"));
  expect(files.length).toBeGreaterThan(10);
  for (const [name, { broken, cents, asWritten }] of files) {
    const bytes = readFileSync(join(folder, name));
    if (broken) expect(() => readScale(bytes)).toThrow(/^line \d+: /);
    else if (asWritten) expect(readKeymap(bytes)).toEqual(asWritten);
    else expect(readScale(bytes).cents).toEqual(cents.map((value) => expect.closeTo(value, 5)));
  }
});

test("cents, ratios and whole numbers are read, with any remark behind them", () => {
  expect(largestDifference(scale(SCALE).cents, [-10.5, 203.91, 701.955, 900, 1200])).toBeLessThan(1e-3);
  expect(keymap(KEYMAP)).toMatchObject({ referenceNote: 62, referenceHz: 432.5, mapping: [0, null, 2] });
  expect(keymap(KEYMAP.replace("432.5", "432,5"))).toEqual(keymap(KEYMAP));
});

test.each(
  Object.entries({
    "a byte-order mark": (text) => Buffer.from(`\ufeff${text}`),
    "UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
    "big-endian UTF-16": (text) => Buffer.from(text, "utf16le").swap16(),
    "Latin-1": (text) => Buffer.from(text, "latin1"),
    "CRLF and Ctrl-Z": (text) => Buffer.from(`${text.replaceAll("\n", "\r\n")}\x1a`),
    CR: (text) => Buffer.from(text.replaceAll("\n", "\r")),
    "a blank first line": (text) => Buffer.from(`\n${text}`),
  }),
)("files read the same with %s", (_name, encode) => {
  expect(readScale(encode(SCALE))).toEqual(scale(SCALE));
  expect(readKeymap(encode(KEYMAP))).toEqual(keymap(KEYMAP));
});

test("a description may be blank, or a number", () => {
  expect(scale("!\n\n1\n2/1")).toEqual({ description: "", cents: [1200] });
  expect(scale("\n1\n2/1")).toEqual({ description: "", cents: [1200] });
  expect(scale("19\n1\n2/1")).toEqual({ description: "19", cents: [1200] });
});

test.each([
  [scale, " \n", "the file is empty"],
  [scale, "x\n3\n100.0\n2/1\n", "line 4: the file ends before note 3 of 3"],
  [scale, "x\n100.0\n", "line 2: the number of notes must be a whole number"],
  [scale, "x\n99999999999\n", "line 2: the number of notes must be 1 to 4096"],
  [scale, "x\n1\n701,955\n", 'line 3: "701,955" is neither cents'],
  [scale, "x\n1\n3/\n", 'line 3: "3/" is neither cents'],
  [scale, "x\n1\n-3/2\n", 'line 3: "-3/2" is neither cents'],
  [scale, "x\n1\n3/0\n", "line 3: the ratio"],
  [scale, `x\n1\n${"9".repeat(400)}\n`, "wider than 100 octaves"],
  [scale, "!".repeat(2 ** 20 + 1), "at most 1 MB"],
  [keymap, "0\n0\n127\n60\n69\n", "line 5: the file ends before the reference frequency"],
  [keymap, KEYMAP.replace("432.5", "0"), "line 7: the reference frequency must be hertz above 0"],
  [keymap, KEYMAP.replace("62", "61"), "line 6: the reference key 61 is unmapped"],
  [keymap, KEYMAP.replace("X", "y"), "line 10: a degree"],
])("fault %# is named with its line", (read, text, message) => {
  expect(() => read(text)).toThrow(message);
});

test.each([
  [SCALE, (bytes) => makeTuning(scaleSchema.parse(readScale(bytes)))],
  [KEYMAP, (bytes) => makeTuning(undefined, keymapSchema.parse(readKeymap(bytes)))],
])("cut-off and altered copies give a playable tuning or a clear error (%#)", (text, read) => {
  const random = new Random(8);
  const pick = (length) => Math.floor(random.next() * length);
  const typical = Buffer.from("0123456789./-!x \n");
  let refused = 0;
  for (let round = 0; round < 2000; round++) {
    const bytes = Buffer.from(text).subarray(0, round % 4 ? undefined : pick(text.length));
    for (let left = pick(4); left > 0; left--) bytes[pick(bytes.length)] = round % 2 ? pick(256) : typical[pick(17)];
    try {
      expect(read(bytes).every((pitch) => Number.isNaN(pitch) || Math.abs(pitch) <= 160)).toBe(true);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      expect(error.message).toMatch(/^(line \d+: .+|the file is empty)$/s);
      refused++;
    }
  }
  expect(refused).toBeGreaterThan(200);
  expect(refused).toBeLessThan(1800);
});
