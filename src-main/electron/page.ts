import { readFile } from "node:fs/promises";
import { extname, join } from "node:path";
import { protocol } from "electron";
import { contentSecurityPolicy } from "../content-policy";
import { WINDOW_FILES } from "../paths";

const SCHEME = "timbrel";
export const PAGE_URL = `${SCHEME}://app/index.html`;

const MEDIA_TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".woff2": "font/woff2",
};

/** Only before `ready`. A secure scheme of our own allows an AudioWorklet, and unlike file: reaches no other file. */
export function registerPageScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, corsEnabled: true } },
  ]);
}

export function servePage(): void {
  protocol.handle(SCHEME, async ({ url }) => {
    const { host, pathname } = new URL(url);
    const known = host === "app" && /^\/(index\.html|assets\/[\w-][\w.-]*)$/.test(pathname);
    const body = known ? await readFile(join(WINDOW_FILES, pathname)).catch(() => undefined) : undefined;
    if (!body) return new Response("Not found.", { status: 404 });
    const type = MEDIA_TYPES[extname(pathname)] ?? "application/octet-stream";
    return new Response(body, {
      headers: { "Content-Type": type, "Content-Security-Policy": contentSecurityPolicy() },
    });
  });
}
