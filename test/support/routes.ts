import { RequestMethod } from '@nestjs/common';
import { METHOD_METADATA, PATH_METADATA } from '@nestjs/common/constants';
import { DiscoveryService, MetadataScanner, Reflector } from '@nestjs/core';
import { Allow } from '../../src/framework';
import type { TestSite } from './site';

/** Every route of the application, with the role that it declares. */
export function routesOf(site: TestSite) {
  return site
    .get(DiscoveryService)
    .getControllers()
    .flatMap(({ metatype: controller }) =>
      new MetadataScanner().getAllMethodNames(controller.prototype).flatMap((name) => {
        const action = controller.prototype[name];
        const paths = Reflect.getMetadata(PATH_METADATA, action);
        return [paths ?? []].flat().map((path) => ({
          name: `${controller.name}.${name}`,
          method: RequestMethod[Reflect.getMetadata(METHOD_METADATA, action)].toLowerCase(),
          path: `/${Reflect.getMetadata(PATH_METADATA, controller)}/${path}`
            .replace(/\/+/g, '/')
            .replace(/(?<=.)\/$/, ''),
          role: new Reflector().getAllAndOverride(Allow, [action, controller]),
        }));
      }),
    );
}

/** An address that reaches the route. */
export const sampleAddress = (path: string) =>
  path
    .replace(/\{[^}]*\}/g, '')
    .replace(/:id\b/g, '999999')
    .replace(/[:*]\w+/g, 'x');
