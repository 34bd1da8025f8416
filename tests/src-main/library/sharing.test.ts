import { mkdirSync, readdirSync, readFileSync, symlinkSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { strToU8, unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { readBank, readSound, summarize } from "../../../src-main/formats/sound-file";
import { readZip } from "../../../src-main/formats/zip";
import { importFile } from "../../../src-main/library/import";
import { Library } from "../../../src-main/library/library";
import { FACTORY_BANKS } from "../../../src-main/paths";
import { UserError } from "../../../src-shared/errors";
import { soundFiles } from "../../../src-shared/sound/files";
import { parseSound } from "../../../src-shared/sound/parse";
import { scratchFolder, writeWav } from "../../support/environment";
import { bankJson, exportBytes, importBytes, listing, sampled, tone, writeBank } from "../../support/library";
import { openStudio } from "../../support/studio";

const json = (value) => strToU8(JSON.stringify(value));
const wave = (length) => Float32Array.from({ length }, (_, frame) => Math.sin(frame / 9) / 2);
const fileOf = (library, name) => soundFiles(library.open(name).sound)[0];

test("a bank or a sound goes out as one zip, and opens whole in an empty library", async () => {
  const library = scratchFolder();
  const sample = readFileSync(writeWav(join(library, "é 音.wav"), wave(200000)));
  writeBank(library, "Set", [sampled("Cloud", "é 音.wav"), { name: "Broken" }], { licence: "CC0" });
  const [from, to] = [await openStudio({ library }), await openStudio()];
  const bank = await exportBytes(from, "user/Set");
  expect([bank.name, ...Object.keys(unzipSync(bank.bytes))]).toEqual(["Set.zip", "Set.bank.json", "samples/é 音.wav"]);
  const one = await exportBytes(from, [{ bank: "user/Set", name: "Cloud" }]);
  for (const { name, bytes } of [bank, bank, one]) expect((await importBytes(to, name, bytes)).ok).toBe(true);
  expect(listing(to.studio)).toEqual({
    Set: ["Cloud", "Broken"],
    "Set (2)": ["Cloud", "Broken"],
    "My sounds": ["Cloud"],
  });
  expect(to.notices[0].text).toMatch(/"Broken" does not open: modules: is missing/);
  expect(readFileSync(join(to.library, fileOf(to.studio.library, "Cloud"))).equals(sample)).toBe(true);
  expect(readdirSync(join(to.library, "samples"))).toHaveLength(1);
  expect(to.studio.library.read("user/Set").head.licence).toBe("CC0");
});

test("sounds in any encoding, and a DX7's bank, are imported", async () => {
  const library = new Library(scratchFolder());
  const text = JSON.stringify(tone("Café"), null, 2).replaceAll("\n", "\r\n");
  const wide = Buffer.from(`\ufeff${text}`, "utf16le");
  for (const bytes of [Buffer.from(`\ufeff${text}`), wide, Buffer.from(wide).swap16(), Buffer.from(text, "latin1")])
    await importFile(library, "any name", bytes);
  expect(library.userBank("My sounds").sounds.map(({ name }) => name)).toEqual([
    "Café",
    "Café (2)",
    "Café (3)",
    "Café (4)",
  ]);
  const dump = Uint8Array.from([0xf0, 0x43, 0, 9, 0x20, 0, ...new Uint8Array(4096), 0, 0xf7]);
  expect(await importFile(library, "ROM.syx", dump)).toMatchObject({ bank: "user/ROM", count: 32 });
});

test("a stranger's zip neither writes nor reads outside, and cannot name the library's other files", async () => {
  const parent = scratchFolder();
  const folder = join(parent, "library");
  mkdirSync(join(folder, "recordings"), { recursive: true });
  for (const path of [join(parent, "private.wav"), join(folder, "recordings", "take.wav")]) writeWav(path, wave(10));
  const names = ["../private.wav", join(parent, "private.wav"), "recordings/take.wav", "..\\planted.wav"];
  const sounds = names.map((file, index) => sampled(`s${index}`, file));
  const zip = zipSync({ "a.bank.json": strToU8(bankJson("../../out", sounds)), "../planted.wav": strToU8("x") });
  const opened = await openStudio({ library: folder });
  const { value: bank } = await importBytes(opened, "a.zip", zip);
  expect(readdirSync(parent)).toEqual(["library", "private.wav"]);
  for (const { name } of sounds) expect(fileOf(opened.studio.library, name)).toMatch(/^samples\/[^/\\]+$/);
  mkdirSync(join(folder, "samples"));
  symlinkSync(join(parent, "private.wav"), join(folder, "samples", "private.wav"));
  const exported = Object.keys(unzipSync((await exportBytes(opened, bank)).bytes));
  expect(exported).toEqual(["_.._out.bank.json"]);
});

test("past a limit a file is refused with the limit, and nothing is added", async () => {
  const library = new Library(scratchFolder());
  const claiming = (size) => {
    const zip = Buffer.from(zipSync({ "a.bank.json": new Uint8Array(2 ** 20) }));
    zip.writeUInt32LE(size, zip.indexOf("PK\x01\x02") + 24);
    return zip;
  };
  for (const [bytes, message] of [
    [claiming(2 ** 31), /unpacked: too large \(the limit is 1024 MB/],
    [claiming(2 ** 28), /too large \(the limit is 128 MB/],
    [claiming(100), /a.bank.json: the zip is cut off or damaged/],
    [strToU8(`{"a": ${"[".repeat(1e6)}`), /line 1, column 70: nested too deeply/],
    [strToU8(bankJson("Big", Array(20001).fill(0))), /may hold 20000 sounds/],
    [zipSync({ "notes.txt": strToU8("hello") }), /holds no .bank.json/],
    [Buffer.from('{"name": "\xc3\xee\xe4\xee"}', "latin1"), /column 11: the file is neither UTF-8 nor Latin-1/],
    [strToU8("hello"), /not a Timbrel sound/],
  ])
    await expect(importFile(library, "file", bytes)).rejects.toThrow(message);
  expect(readdirSync(library.folder)).toEqual([]);
  const huge = join(library.folder, "Huge.bank.json");
  writeFileSync(huge, "");
  truncateSync(huge, 2 ** 28);
  library.scan();
  expect(library.problems).toEqual([`${huge}: too large (the limit is 128 MB)`]);
});

async function givesValueOrClearError(work) {
  try {
    await work();
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    expect(error.message).not.toBe("");
  }
}

const factorySounds = readdirSync(FACTORY_BANKS)
  .filter((name) => name.endsWith(".bank.json"))
  .map((name) => JSON.parse(readFileSync(join(FACTORY_BANKS, name), "utf8")).sounds[0]);
const bankBytes = strToU8(bankJson("Bank", factorySounds.slice(0, 3)));

test.each([
  ["sound", json(factorySounds[0]), readSound],
  ["bank", bankBytes, (bytes) => summarize(readBank(bytes))],
  [
    "zip",
    zipSync(
      { "a.bank.json": strToU8(bankJson("a", [])), "b.wav": [new Uint8Array(20), { level: 0 }] },
      { mtime: 1e12 },
    ),
    (bytes) => Promise.all(readZip(bytes).map((entry) => entry.unpack())),
  ],
])("a cut-off or altered %s gives a value or a clear error", async (_kind, original, read) => {
  const place = fc.nat(original.length - 1);
  const damage = [fc.option(place, { freq: 2 }), fc.array(fc.tuple(place, fc.nat(255)), { maxLength: 4 })];
  const property = fc.asyncProperty(...damage, (end, changes) => {
    const bytes = original.slice();
    for (const [at, value] of changes) bytes[at] = value;
    return givesValueOrClearError(() => read(bytes.slice(0, end ?? undefined)));
  });
  await fc.assert(property, { seed: 8, numRuns: 1000 });
});

test("a sound with any value in any place gives a value or a clear error", async () => {
  const places = (value) =>
    typeof value === "object" && value
      ? Object.keys(value).flatMap((key) => [[value, key], ...places(value[key])])
      : [];
  const odd = fc.oneof(
    fc.jsonValue({ maxDepth: 2 }),
    fc.constantFrom("__proto__", "constructor", "out.toString", 1e308),
  );
  const property = fc.asyncProperty(fc.constantFrom(...factorySounds), fc.nat(), odd, (original, pick, value) => {
    const sound = structuredClone(original);
    const all = places(sound);
    const [holder, key] = all[pick % all.length];
    holder[key] = value;
    return givesValueOrClearError(() => parseSound(sound));
  });
  await fc.assert(property, { seed: 8, numRuns: 1000 });
});
