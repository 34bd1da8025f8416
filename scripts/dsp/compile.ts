import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildWaveTables, WAVE_TABLES_START } from "../../src-main/engine/mipmap";
import { catalogue } from "../../src-shared/catalogue";
import { callsSource, entrySource } from "./bindings";
import { withData } from "./embed";

const SOURCES = "native-dsp";
const GENERATED = join(SOURCES, "generated");
const OUTPUT = "dist/kernels.wasm";
const PLAIN = join(GENERATED, "plain.wasm");
const INLINED = join(GENERATED, "inlined.wasm");
const STAMP = join(GENERATED, "built.sha256");

/** What the result depends on, apart from the kernels' sources. */
const RECIPE = [import.meta.filename, "scripts/dsp/embed.ts", "src-main/engine/mipmap.ts"];
const PAGE_BYTES = 65536;

const COMPILER_FLAGS = [
  "--runtime stub --enable simd --noAssert --uncheckedBehavior always --use abort= --debug",
  // The engine adds compiled formulas to the table.
  "--importTable",
  // Warns of v128 in a signature, which matters only to functions that JavaScript calls.
  "--disableWarning 112",
  // Warns of mixing usize and i32, which matters only to 64-bit memories.
  "--disableWarning 201",
];

const OPTIMISER_FLAGS = [
  "--enable-simd --enable-bulk-memory --enable-nontrapping-float-to-int --enable-sign-ext --enable-mutable-globals",
  // Far above the compiler's own limit, so that no per-sample helper costs a call.
  "--flexible-inline-max-function-size 400 --optimize-level 3",
  // V8 optimises the rest by itself: the code runs as fast as after -O3.
  "--no-validation --simplify-globals --remove-unused-module-elements",
  "--simplify-locals --vacuum --remove-unused-brs --merge-blocks",
  "--inlining --remove-unused-module-elements",
  "--precompute --simplify-locals --vacuum --remove-unused-names --merge-blocks --coalesce-locals",
  // Keeps function names, for profiles.
  "--debuginfo",
];

function fingerprint(): string {
  const hash = createHash("sha256");
  for (const file of RECIPE) hash.update(readFileSync(file));
  for (const file of readdirSync(SOURCES, { recursive: true, encoding: "utf8" }).sort()) {
    if (file.endsWith(".ts")) hash.update(file).update(readFileSync(join(SOURCES, file)));
  }
  return hash.digest("hex");
}

function runTool(script: string, args: readonly string[]): void {
  const words = args.flatMap((arg) => (arg.startsWith("--") ? arg.split(" ") : arg));
  const { status } = spawnSync(process.execPath, [script, ...words], { stdio: "inherit" });
  if (status !== 0) throw new Error("The kernels do not compile.");
}

export function buildKernels(): void {
  mkdirSync(GENERATED, { recursive: true });
  writeFileSync(join(GENERATED, "calls.ts"), callsSource(catalogue));
  writeFileSync(join(GENERATED, "entry.ts"), entrySource(catalogue));
  const stamp = fingerprint();
  if (existsSync(OUTPUT) && existsSync(STAMP) && readFileSync(STAMP, "utf8") === stamp) return;
  const tables = Buffer.concat(buildWaveTables());
  const memoryBase = PAGE_BYTES * Math.ceil((WAVE_TABLES_START + tables.length) / PAGE_BYTES);
  const flags = [...COMPILER_FLAGS, `--memoryBase ${memoryBase}`];
  runTool("node_modules/assemblyscript/bin/asc.js", [join(GENERATED, "entry.ts"), "-o", PLAIN, ...flags]);
  runTool("node_modules/binaryen/bin/wasm-opt", [PLAIN, "-o", INLINED, ...OPTIMISER_FLAGS]);
  writeFileSync(OUTPUT, withData(readFileSync(INLINED), WAVE_TABLES_START, tables));
  writeFileSync(STAMP, stamp);
}
