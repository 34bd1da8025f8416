import { spawnSync } from "node:child_process";
import { copyFileSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { PACKAGE_ROOT } from "../src-main/paths";
import { scratchFolder } from "./support/environment";

test.each([
  ["src-shared/a.ts", "node:fs", false],
  ["src-shared/a.ts", "../src-main/paths", false],
  ["src-renderer/x/a.ts", "../../src-main/paths", false],
  ["src-main/engine/patch/a.ts", "../../audio/clock", false],
  ["src-main/control/a.ts", "../studio/studio", false],
  ["src-main/studio/a.ts", "electron", false],
  ["native-dsp/a.ts", "../src-shared/maths", false],
  ["src-main/audio/a.ts", "../engine/engine", true],
  ["src-main/electron/a.ts", "electron-store", true],
])("the linter decides whether %s may import %s", (file, imported, allowed) => {
  const root = scratchFolder();
  copyFileSync(join(PACKAGE_ROOT, "biome.json"), join(root, "biome.json"));
  mkdirSync(dirname(join(root, file)), { recursive: true });
  writeFileSync(join(root, file), `import { a } from "${imported}";\n\nexport const b = a;\n`);
  const biome = join(PACKAGE_ROOT, "node_modules/@biomejs/biome/bin/biome");
  const { stderr } = spawnSync(process.execPath, [biome, "lint", "--vcs-enabled=false", file], {
    cwd: root,
    encoding: "utf8",
  });
  expect(/noRestrictedImports|noNodejsModules/.test(stderr)).toBe(!allowed);
});
