// Lets `npm start` and `npm test` work in a fresh clone. Plain JavaScript, because nothing is installed yet.
import { execSync } from "node:child_process";
import { statSync } from "node:fs";

const installed = statSync("node_modules/.package-lock.json", { throwIfNoEntry: false });
if (!installed || installed.mtimeMs + 2000 < statSync("package-lock.json").mtimeMs) {
  execSync("npm ci --include=dev", { stdio: "inherit" });
}
