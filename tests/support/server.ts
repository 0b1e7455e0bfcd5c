// Serves the built page as a plain static host would. It uses a sub-path, so that any
// address in the page that starts at the root fails the tests.

import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer, type ServerResponse } from "node:http";
import { once } from "node:events";
import { extname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";

const HOST = "127.0.0.1";
const SUB_PATH = "/class/knob-lab/";
const CONTENT_TYPES: Record<string, string> = {
  ".css": "text/css",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".json": "application/json",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

export const dist: string = resolve(process.env.KNOBLAB_DIST ?? "dist");
export const port: number = Number(process.env.KNOBLAB_PORT ?? 8790);
export const baseURL: string = `http://${HOST}:${port}${SUB_PATH}`;
/** The page as one file, opened from disk. */
export const singleFileURL: string = pathToFileURL(join(dist, "knoblab.html")).href;

/** Playwright's global set-up: starts the server, and returns what stops it. */
export default async function serve(): Promise<() => void> {
  if (!existsSync(join(dist, "index.html"))) {
    throw new Error(`${dist} has no index.html. Run \`cargo xtask test browser\`, which builds it.`);
  }
  const server = createServer((request, response) => void respond(request.url ?? "/", response));
  await once(server.listen(port, HOST), "listening");
  return () => {
    server.close();
    server.closeAllConnections();
  };
}

async function respond(address: string, response: ServerResponse): Promise<void> {
  const file = fileAt(address);
  const body = file && (await readFile(file).catch(() => undefined));
  if (!file || !body) {
    response.writeHead(404).end("Not found");
    return;
  }
  const type = CONTENT_TYPES[extname(file)] ?? "application/octet-stream";
  response.writeHead(200, { "content-type": type }).end(body);
}

function fileAt(address: string): string | undefined {
  // Parsing resolves every `..`, so a path below the sub-path stays inside the folder.
  const path = URL.parse(address, baseURL)?.pathname;
  if (!path?.startsWith(SUB_PATH)) return undefined;
  return join(dist, path.slice(SUB_PATH.length) || "index.html");
}
