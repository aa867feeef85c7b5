import { timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

/**
 * What the request asks for below "/<token>/"; or nothing, if it is to be refused. The Host check stops a foreign name
 * that resolves to loopback, and the Origin check stops other pages. A browser always names a socket's origin.
 */
export function admit(request: IncomingMessage, token: string, port: number, isSocket: boolean): string | undefined {
  const { host = '', origin } = request.headers;
  if (![`127.0.0.1:${port}`, `localhost:${port}`].includes(host)) return undefined;
  if ((isSocket || origin !== undefined) && origin !== `http://${host}`) return undefined;
  const [, given = '', name] = /^\/([^/]*)\/([^?]*)/.exec(request.url ?? '') ?? [];
  const [a, b] = [Buffer.from(given), Buffer.from(token)];
  return a.length === b.length && timingSafeEqual(a, b) ? name : undefined;
}
