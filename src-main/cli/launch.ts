#!/usr/bin/env node
// The build makes main.ts twice. For `render` it is one file, since a batch of short renders is mostly loading.
const program: string = process.argv[2] === "render" ? "./cli-render.js" : "./cli-main.js";
await import(program);

export {};
