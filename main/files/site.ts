import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';

const CONTENT_TYPES: Readonly<Record<string, string | undefined>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.txt': 'text/plain; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.webp': 'image/webp',
  '.wasm': 'application/wasm',
  '.zip': 'application/zip',
};

/** Only our own scripts run, and nothing is fetched from elsewhere. The menus set inline styles. */
const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "worker-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

/** An engine compiles WebAssembly and the functions that bind it. Engines run only in workers, which have no page. */
const WORKER_POLICY = CONTENT_SECURITY_POLICY.replace("script-src 'self'", "$& 'unsafe-eval'");
const ENGINE_WORKER = /^\/assets\/(session|files|mesher)\.worker-[\w-]+\.js$/;

export interface Page {
  readonly status: number;
  readonly headers: Record<string, string>;
  readonly body?: Uint8Array;
}

/** A file of the built renderer. No path with an escape or a `..` in it can match the pattern. */
export async function sitePage(folder: string, urlPath: string): Promise<Page> {
  const path = urlPath === '/' ? '/index.html' : urlPath;
  const type = /^(\/\w[\w.-]*)+$/.test(path) ? CONTENT_TYPES[extname(path)] : undefined;
  const body = type && (await readFile(join(folder, path)).catch(() => undefined));
  if (!type || !body) return { status: 404, headers: {} };
  const headers = {
    'Content-Type': type,
    'Content-Security-Policy': ENGINE_WORKER.test(path) ? WORKER_POLICY : CONTENT_SECURITY_POLICY,
    'X-Content-Type-Options': 'nosniff',
    'Cache-Control': 'no-cache',
  };
  return { status: 200, headers, body };
}
