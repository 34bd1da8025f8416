import { once } from "node:events";
import { get } from "node:http";
import { expect, test } from "vitest";
import WebSocket from "ws";
import { privateEnv, scratchFolder, serve, startTimbrel, timbrel } from "../../support/environment";
import { connect } from "../../support/socket";

async function fetchHead(url, headers = {}) {
  const [response] = await once(get(url, { headers, agent: false }), "response");
  response.resume();
  return response;
}

const opens = (url, options) =>
  new Promise((resolve) => {
    const socket = new WebSocket(url.replace("http", "ws"), options);
    socket.on("error", () => resolve(false)).on("open", () => resolve(socket.close() ?? true));
  });

test("the page and the socket need the token, and the server's own Host and Origin", async () => {
  const { url } = await serve();
  const { origin, hostname } = new URL(url);
  expect(hostname).toBe("127.0.0.1");
  const page = await fetchHead(url);
  expect(page.statusCode).toBe(200);
  expect(page.headers["content-security-policy"]).toMatch(/^default-src 'none'; script-src 'self';/);
  expect(await opens(url, { origin })).toBe(true);

  for (const [address, headers] of [
    [`${origin}/`, {}],
    [`${origin}/index.html`, {}],
    [`${url.slice(0, -1)}!`, {}],
    [url, { Host: "rebound.example" }],
    [url, { Origin: "http://elsewhere.example" }],
  ]) {
    expect((await fetchHead(address, headers)).statusCode).toBe(403);
    expect(await opens(address, { headers })).toBe(false);
  }
});

test("nonsense on the socket is refused, and the next command works", async () => {
  const client = await connect((await serve()).url);
  client.socket.send("{ not json");
  expect((await client.send({ type: "explode" })).ok).toBe(false);
  await client.send({ type: "loadSound", name: "round bass" });
  expect(client.state.editor.sound.name).toBe("Round Bass");
});

test("a port in use is one line, and SIGTERM is a clean stop", async () => {
  const first = await serve();
  const { port } = new URL(first.url);
  const second = timbrel(["serve", "--port", port, "--output", "none"]);
  expect(second.status).toBe(1);
  expect(second.stderr.trim().split("\n").at(-1)).toBe(`timbrel: 127.0.0.1:${port}: address already in use`);
  expect(await first.stop()).toBe(0);
});

test.runIf(process.platform === "linux")("without a display the app says so and serves the page", async () => {
  const { output, url } = await startTimbrel([], privateEnv(scratchFolder()));
  expect(output.stdout.split("\n")[0]).toMatch(/^There is no display, so Timbrel runs as a page/);
  expect((await fetchHead(url)).statusCode).toBe(200);
});

test("a headless box comes back with its last sound, at the address that it was given", async () => {
  const library = scratchFolder();
  const env = privateEnv(library, { TIMBREL_TOKEN: "sixteen-or-more-letters" });
  const first = await serve([], { library, env });
  await (await connect(first.url)).send({ type: "loadSound", name: "Poly Brass" });
  expect(await first.stop()).toBe(0);
  await serve(["--port", new URL(first.url).port], { library, env });
  expect((await connect(first.url)).state.editor.sound.name).toBe("Poly Brass");
});
