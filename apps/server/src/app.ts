import { readFileSync } from 'node:fs';
import Fastify, { type FastifyError, type FastifyInstance, type RouteHandlerMethod } from 'fastify';
import { type Access, addGuards } from './guards.js';
import { LIMITS, Refused } from './limits.js';
import { openApiRoute } from './openapi.js';
import { createRoutes, type Services } from './routes.js';

const PAGE_FILES = [
  ['/', '../public/index.html', 'text/html'],
  ['/page.css', '../public/page.css', 'text/css'],
  ['/page.js', 'page.js', 'text/javascript'],
];

export function createApp(services: Services, access: Access): FastifyInstance {
  // Without forceCloseConnections, open event streams would keep the server from closing.
  const app = Fastify({
    bodyLimit: LIMITS.bodyBytes,
    forceCloseConnections: true,
    requestTimeout: 30_000,
  });
  addGuards(app, access);

  // Bodies stay bytes here, and are parsed on the analyst's thread.
  app.removeAllContentTypeParsers();
  app.addContentTypeParser('*', { parseAs: 'buffer' }, (_, body, done) => done(null, body));
  app.setErrorHandler((error: FastifyError, _, reply) => {
    if (error instanceof Refused) {
      const { status, ...body } = error.refusal;
      return reply.code(status).send(body);
    }
    const tooLarge = `the body is past this server's limit of ${LIMITS.bodyBytes} bytes`;
    return reply
      .code(error.statusCode ?? 500)
      .send({ error: error.statusCode === 413 ? tooLarge : error.message });
  });
  app.setNotFoundHandler((_, reply) =>
    reply.code(404).send({ error: 'there is no such route: see /api/openapi.json' }),
  );

  const routes = createRoutes(services);
  for (const { method, url, status = 200, handle } of [
    ...routes,
    openApiRoute(routes, services.registry),
  ]) {
    const handler: typeof handle = (request, reply) => handle(request, reply.code(status));
    app.route({ method, url, handler: handler as RouteHandlerMethod, exposeHeadRoute: false });
  }
  for (const [url, file, type] of PAGE_FILES) {
    const content = readFileSync(new URL(file, import.meta.url));
    app.get(url, (_, reply) => reply.type(`${type}; charset=utf-8`).send(content));
  }
  return app;
}
