import type { DynamicModule } from '@nestjs/common';
import { MODULE_METADATA } from '@nestjs/common/constants';
import { TypeOrmModule } from '@nestjs/typeorm';
import type { CommandClass } from '../console/command';
import type { Schema } from '../database/database';
import type { MenuGroup } from '../navigation/menu-groups';
import type { MenuItem } from '../navigation/menu-item';

/** What a module brings to the site besides its controllers and providers. */
export interface FeatureDescription extends Partial<Schema> {
  /** Also the module's folder under `views/`. */
  name: string;
  /** The names of the modules that it cannot run without. */
  requires?: string[];
  /** For an add-on: the versions of Guildhall that it fits, as a range such as `>=0.2`. */
  compatibility?: string;
  /** Path functions, which become view helpers of the same names. */
  paths?: Record<string, (...parts: never[]) => string>;
  menu?: MenuItem[];
  /** Further sections for the admin or account menu, which its items name as their `group`. */
  menuGroups?: MenuGroup[];
  /**
   * A form class whose fields are the module's settings, shown in the admin pages by `<name>/settings.hbs`.
   * A module that has a page of its own for them gives no label.
   */
  settings?: { label?: string; form: new () => object };
  commands?: CommandClass[];
  /** The admin may turn the module off. Its routes, menus, panels and content then vanish, and its data stays. */
  optional?: { label: string; description: string; startsOff?: boolean };
}

const FEATURE = Symbol('feature');

/** Goes above `@Module`. It also makes the entities' repositories and the commands injectable. */
export function Feature(description: FeatureDescription): ClassDecorator {
  return (module) => {
    const extend = (key: string, additions: unknown[]): void =>
      Reflect.defineMetadata(key, [...listIn(module, key), ...additions], module);
    Reflect.defineMetadata(FEATURE, description, module);
    extend(MODULE_METADATA.IMPORTS, [TypeOrmModule.forFeature(description.entities)]);
    extend(MODULE_METADATA.PROVIDERS, description.commands ?? []);
  };
}

/** A module is its class, or else what a method such as `forRoot()` gives. */
export const classOf = (module: object): object => (module as Partial<DynamicModule>).module ?? module;

export const featureOf = (module: object): FeatureDescription | undefined =>
  Reflect.getMetadata(FEATURE, classOf(module)) as FeatureDescription | undefined;

export function modulesBelow(root: object): object[] {
  const modules = new Set([root]);
  for (const module of modules)
    for (const imported of listIn(module, MODULE_METADATA.IMPORTS)) modules.add(imported);
  return [...modules];
}

export const membersOf = (module: object): object[] =>
  [MODULE_METADATA.CONTROLLERS, MODULE_METADATA.PROVIDERS].flatMap((key) => listIn(module, key));

function listIn(module: object, key: string): object[] {
  const declared = (Reflect.getMetadata(key, classOf(module)) as object[] | undefined) ?? [];
  const added = classOf(module) === module ? [] : (module as Record<string, object[] | undefined>)[key];
  return [...declared, ...(added ?? [])];
}
