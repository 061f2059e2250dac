/** Who may talk to the server. */
import { createHash, timingSafeEqual } from 'node:crypto';
import { isIP } from 'node:net';
import { hostname } from 'node:os';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { refuse } from './limits.js';

export interface Access {
  /** The address that the server listens on. */
  readonly host: string;
  readonly token?: string;
  /** Further names by which it is reached. */
  readonly allowHosts?: readonly string[];
}

const HEADERS = {
  'content-security-policy':
    "default-src 'self'; img-src 'self' data: blob:; frame-ancestors 'none'; base-uri 'none'; form-action 'self'",
  'x-content-type-options': 'nosniff',
  'referrer-policy': 'same-origin',
  'cache-control': 'no-store',
};

export function isLoopback(host: string): boolean {
  return host === 'localhost' || host === '::1' || (isIP(host) === 4 && host.startsWith('127.'));
}

/** A hostile site can point a name of its own at this machine, but not a name of ours, nor an address. */
function isOwnName(name: string, { host, allowHosts = [] }: Access): boolean {
  if (isLoopback(name) || allowHosts.some((allowed) => allowed.toLowerCase() === name)) return true;
  return (
    !isLoopback(host) &&
    (isIP(name) !== 0 || name === host.toLowerCase() || name === hostname().toLowerCase())
  );
}

function checkProvenance({ headers }: FastifyRequest, access: Access): void {
  const host = (headers.host ?? '').toLowerCase();
  const name = host.replace(/:\d+$/, '').replace(/^\[(.*)\]$/, '$1');
  if (!isOwnName(name, access))
    refuse(403, 'the Host header is not a name of this server: add it with --allow-host');
  const { origin } = headers;
  // A proxy may have changed the host. The browser then still knows that the page is the server's own.
  const isOwnPage = headers['sec-fetch-site'] === 'same-origin';
  const foreign =
    !isOwnPage &&
    origin !== undefined &&
    origin !== `http://${host}` &&
    origin !== `https://${host}`;
  // A link from another site may open the page, but nothing on that site may read or drive it.
  const embedded =
    /^(cross|same)-site$/.test(String(headers['sec-fetch-site'])) &&
    headers['sec-fetch-dest'] !== 'document';
  if (foreign || embedded) refuse(403, 'requests from another Origin are refused');
}

const digest = (text: string): string => createHash('sha256').update(text).digest('hex');
const same = (given: unknown, secret: string): boolean =>
  typeof given === 'string' &&
  timingSafeEqual(Buffer.from(digest(given)), Buffer.from(digest(secret)));

/** All servers on a host share their cookies, so each token has a cookie of its own. */
const cookieName = (token: string): string => `boxball_token_${digest(digest(token)).slice(0, 8)}`;

function hasToken({ headers }: FastifyRequest, token: string): boolean {
  const cookies = [...(headers.cookie ?? '').matchAll(/(?:^|; *)boxball_token\w*=(\w+)/g)];
  return (
    same(/^Bearer (.*)$/i.exec(headers.authorization ?? '')?.[1], token) ||
    cookies.some(([, value]) => same(value, digest(token)))
  );
}

export function addGuards(app: FastifyInstance, access: Access): void {
  const { token } = access;
  app.addHook('onRequest', async (request, reply) => {
    reply.headers(HEADERS);
    checkProvenance(request, access);
    // By the matched route, since the same route has many spellings. The page itself holds no secret.
    if (token === undefined || !request.routeOptions.url?.startsWith('/api/')) return;
    if (!hasToken(request, token))
      refuse(401, 'this server needs its token, as "Authorization: Bearer TOKEN"');
    // Event streams, images and downloads cannot send a header, so the page gets a cookie for them.
    if (request.headers.authorization)
      reply.header(
        'set-cookie',
        `${cookieName(token)}=${digest(token)}; HttpOnly; SameSite=Strict; Path=/`,
      );
  });
}
