import type { Express, Request, RequestHandler } from 'express';

interface Router {
  stack: { route?: { path: string } }[];
  handle: RequestHandler;
}

const firstSegmentOf = (path: string): string =>
  /^\/([\w.-]+)(?=\/|\?|\{\/|$)/.exec(path)?.[1]?.toLowerCase() ?? '';

/** Express tries every route in turn. After this it tries only those that start as the address does. */
export function indexRoutes(express: Express): void {
  const router = express.router as unknown as Router;
  const { stack, handle } = router;
  const starts = stack.map(({ route }) => firstSegmentOf(route?.path ?? ''));
  const narrowedTo = (start: string): Router =>
    Object.assign(Object.create(router) as Router, {
      stack: stack.filter((_, index) => [start, ''].includes(starts[index] ?? '')),
    });
  const routers = new Map([...new Set(starts)].map((start) => [start, narrowedTo(start)]));
  const routerFor = ({ url }: Request): Router | undefined =>
    url.startsWith('/') ? (routers.get(firstSegmentOf(url)) ?? routers.get('')) : router;
  router.handle = (request, response, done) => handle.call(routerFor(request), request, response, done);
}
