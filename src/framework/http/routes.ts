import { Injectable, RequestMethod } from '@nestjs/common';
import { METHOD_METADATA, PATH_METADATA } from '@nestjs/common/constants';
import { DiscoveryService, MetadataScanner, Reflector } from '@nestjs/core';
import { Allow } from '../access/access.guard';
import type { Role } from '../access/viewer';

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

@Injectable()
export class Routes {
  constructor(
    private readonly discovery: DiscoveryService,
    private readonly scanner: MetadataScanner,
    private readonly reflector: Reflector,
  ) {}

  all(): Route[] {
    return this.discovery.getControllers().flatMap(({ instance }) => this.of(instance as object));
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
          ...{ path, controller, action },
          name: `${type.name}.${name}`,
          method: RequestMethod[Reflect.getMetadata(METHOD_METADATA, action) as RequestMethod].toLowerCase(),
          role: this.reflector.getAllAndOverride<Role | undefined>(Allow, [action, type]),
        }));
    });
  }
}
