import { constants } from 'node:zlib';
import compression from 'compression';
import type { Express, RequestHandler } from 'express';
import helmet from 'helmet';
import type { Config } from '../config/config';
import { idIn, parseQuery } from './request';

const ADDRESS_WITH_PORT = /\b((?:\d{1,3}\.){3}\d{1,3}):\d+|\[([^[\]]+)\](?::\d+)?/g;

export function configureExpress(express: Express, config: Config): void {
  express.set('trust proxy', config.trustedProxies);
  express.set('query parser', parseQuery);
  express.set('etag', false);
  // Behind a TLS proxy the connection is plain, and BASE_URL is what the visitor sees.
  Object.defineProperty(express.request, 'protocol', { value: config.isSecure ? 'https' : 'http' });
  express.param('id', (_request, _response, next, segment) => next(idIn(segment) ? undefined : 'route'));
  // A member's page is compressed each time, so quickly. The page cache takes more care.
  express.use(
    withoutForwardedPorts,
    securityHeaders(config),
    compression({ level: 3, brotli: { params: { [constants.BROTLI_PARAM_QUALITY]: 2 } } }),
  );
}

/** Azure's and IIS's proxies add the port, which is another for each connection, and makes no valid address. */
const withoutForwardedPorts: RequestHandler = ({ headers }, _response, next) => {
  headers['x-forwarded-for'] &&= String(headers['x-forwarded-for']).replace(ADDRESS_WITH_PORT, '$1$2');
  next();
};

function securityHeaders({ isSecure }: Config): ReturnType<typeof helmet> {
  return helmet({
    contentSecurityPolicy: {
      useDefaults: false,
      directives: {
        defaultSrc: ["'self'"],
        // Writers may show pictures from elsewhere. A map cancels a tile by giving it an empty `data:` picture.
        imgSrc: ["'self'", 'https:', 'data:'],
        objectSrc: ["'none'"],
        baseUri: ["'none'"],
        formAction: ["'self'"],
        frameAncestors: ["'none'"],
      },
    },
    // With `no-referrer`, browsers send `Origin: null` and the same-origin check has nothing to go by.
    referrerPolicy: { policy: 'same-origin' },
    strictTransportSecurity: isSecure && { includeSubDomains: false },
    crossOriginOpenerPolicy: isSecure,
    xFrameOptions: { action: 'deny' },
  });
}
