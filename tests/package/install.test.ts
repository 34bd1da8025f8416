import { execFile } from "node:child_process";
import { cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { PACKAGE_ROOT } from "../../src-main/paths";
import { privateEnv, readWav, scratchFolder, startProgram } from "../support/environment";
import { rms } from "../support/measure";
import { connect } from "../support/socket";

const run = promisify(execFile);

test.runIf(process.platform !== "win32")(
  "the packed package installs with no C++ compiler, renders, and serves with its sound in the window",
  async () => {
    const folder = scratchFolder();
    const env = Object.fromEntries(
      Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local)/.test(name)),
    );
    // From a copy, because npm 10 builds before it packs whatever it is told, and other tests are using the build.
    const copy = scratchFolder();
    const { scripts: _scripts, ...manifest } = JSON.parse(readFileSync(join(PACKAGE_ROOT, "package.json")));
    writeFileSync(join(copy, "package.json"), JSON.stringify(manifest));
    for (const part of manifest.files) cpSync(join(PACKAGE_ROOT, part), join(copy, part), { recursive: true });
    const { stdout } = await run("npm", ["pack", "--silent", "--pack-destination", folder], {
      cwd: copy,
      env,
    });
    writeFileSync(join(folder, "package.json"), "{}");
    await run("npm", ["install", "--prefer-offline", `./${stdout.trim()}`], {
      cwd: folder,
      env: { ...env, CC: "false", CXX: "false" },
    });
    expect(existsSync(join(folder, "node_modules/naudiodon"))).toBe(false);

    const timbrel = join(folder, "node_modules/.bin/timbrel");
    await run(timbrel, ["render", "Round Bass", "-o", "out.wav"], { cwd: folder, env: privateEnv(folder) });
    expect(rms(readWav(join(folder, "out.wav")).left)).toBeGreaterThan(0.01);

    const server = startProgram(timbrel, ["serve", "--library", folder], privateEnv(folder));
    await expect.poll(() => server.output.stdout).toMatch(/http:\S+\n/);
    const client = await connect(/http:\S+/.exec(server.output.stdout)[0]);
    await expect.poll(() => client.state.audio.status.output).toBe("window");
  },
  300_000,
);
