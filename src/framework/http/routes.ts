import { Injectable, type OnApplicationBootstrap, RequestMethod } from '@nestjs/common';
import { METHOD_METADATA, PATH_METADATA } from '@nestjs/common/constants';
import { DiscoveryService, HttpAdapterHost, MetadataScanner, Reflector } from '@nestjs/core';
import type { Request } from 'express';
import { Allow } from '../access/access.guard';
import type { Role } from '../access/viewer';
import { Features } from '../features/features';
import { isWrite, refererPath } from './request';
import { indexRoutes } from '../patches/express-route-index';

type Action = (...parameters: never[]) => unknown;

export interface Route {
  /** Such as `BlogController.index`. */
  name: string;
  method: string;
  path: string;
  role?: Role;
  controller: object;
  action: Action;
}

/** The action that shows a page, such as `blog`, `PostEditor`, `edit`. */
export interface Screen {
  feature: string;
  controller: string;
  action: string;
}

@Injectable()
export class Routes implements OnApplicationBootstrap {
  private readonly screens = new Map<string, Screen | undefined>();
  private found?: Route[];

  constructor(
    private readonly discovery: DiscoveryService,
    private readonly scanner: MetadataScanner,
    private readonly reflector: Reflector,
    private readonly features: Features,
    private readonly http: HttpAdapterHost,
  ) {}

  onApplicationBootstrap(): void {
    indexRoutes(this.http.httpAdapter.getInstance());
  }

  all(): Route[] {
    return (this.found ??= this.discovery
      .getControllers()
      .flatMap(({ instance }) => this.of(instance as object)));
  }

  /** A form that is shown again belongs to the page that it came from: the GET route at or nearest above its own. */
  screenOf(request: Request): Screen | undefined {
    const { path = '' } = (request.route ?? {}) as { path?: string };
    if (!this.screens.has(path)) this.screens.set(path, this.screenAt(path));
    return this.screens.get(path);
  }

  /** The page to come back to. For an address that only takes a form, it is the page that has the form. */
  pageOf(request: Request): string | undefined {
    if (!isWrite(request)) return request.originalUrl;
    const referer = refererPath(request);
    if (referer && referer !== request.originalUrl) return referer;
    const { path = '' } = (request.route ?? {}) as { path?: string };
    const above = this.getRouteAtOrAbove(path)?.path;
    if (above === path) return request.originalUrl;
    return above && request.path.split('/', above.split('/').length).join('/');
  }

  private getRouteAtOrAbove(path: string): Route | undefined {
    const [route] = this.all()
      .filter((each) => each.method === 'get' && (path === each.path || path.startsWith(`${each.path}/`)))
      .sort((a, b) => b.path.length - a.path.length);
    return route;
  }

  private screenAt(path: string): Screen | undefined {
    const route = this.getRouteAtOrAbove(path);
    const feature = route && this.features.of(route.controller.constructor)?.name;
    const [controller = '', action = ''] = route?.name.split('.') ?? [];
    return feature ? { feature, controller: controller.replace(/Controller$/, ''), action } : undefined;
  }

  private of(controller: object): Route[] {
    const type = controller.constructor;
    const pathsOf = (target: object): string[] =>
      [(Reflect.getMetadata(PATH_METADATA, target) as string | string[] | undefined) ?? []].flat();
    return this.scanner.getAllMethodNames(type.prototype as object).flatMap((name) => {
      const action = Reflect.get(controller, name) as Action;
      return pathsOf(type)
        .flatMap((start) =>
          pathsOf(action).map((end) => `/${start}/${end}`.replace(/\/+/g, '/').replace(/(?<=.)\/$/, '')),
        )
        .map((path) => ({
          path,
          controller,
          action,
          name: `${type.name}.${name}`,
          method: RequestMethod[Reflect.getMetadata(METHOD_METADATA, action) as RequestMethod].toLowerCase(),
          role: this.reflector.getAllAndOverride<Role | undefined>(Allow, [action, type]),
        }));
    });
  }
}
