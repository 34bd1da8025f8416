// Builds everything into dist/, or only the parts named: `npm run build -- kernels host`.
import { chmodSync, mkdirSync, rmSync } from "node:fs";
import { messageOf } from "../src-shared/errors";
import { buildKernels } from "./dsp/compile";

async function buildHost(): Promise<void> {
  const { build } = await import("esbuild");
  const common = {
    bundle: true,
    platform: "node",
    target: "node20",
    packages: "external",
    outdir: "dist/main",
  } as const;
  rmSync(common.outdir, { recursive: true, force: true });
  await build({
    ...common,
    format: "esm",
    splitting: true,
    entryPoints: {
      cli: "src-main/cli/main.ts",
      electron: "src-main/electron/main.ts",
      "audio-worker": "src-main/audio/worker.ts",
      "job-worker": "src-main/prepare/worker.ts",
    },
  });
  // A sandboxed preload cannot be an ES module.
  await build({
    ...common,
    format: "cjs",
    outExtension: { ".js": ".cjs" },
    entryPoints: { preload: "src-main/electron/preload.ts" },
  });
  chmodSync("dist/main/cli.js", 0o755);
}

async function buildWindow(): Promise<void> {
  const { build } = await import("vite");
  await build({ configFile: "vite.config.ts" });
}

const parts = { kernels: buildKernels, host: buildHost, window: buildWindow };
const asked = process.argv.slice(2);

try {
  mkdirSync("dist", { recursive: true });
  for (const [name, buildPart] of Object.entries(parts)) {
    if (asked.length === 0 || asked.includes(name)) await buildPart();
  }
} catch (error) {
  console.error(error instanceof Error ? error.message : messageOf(error));
  process.exitCode = 1;
}
