import type { Type } from '@nestjs/common';
import { MODULE_METADATA } from '@nestjs/common/constants';
import { TypeOrmModule } from '@nestjs/typeorm';
import type { CommandClass } from '../console/command';
import type { Schema } from '../database/database';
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

/** The features of an application, read from its modules without starting it. */
export class Features {
  readonly all: FeatureDescription[] = [];
  private readonly byClass = new Map<object, FeatureDescription>();

  constructor(root: Type) {
    const modules = new Set<object>([root]);
    for (const module of modules) {
      for (const imported of listIn(module, MODULE_METADATA.IMPORTS)) modules.add(imported);
      const feature = Reflect.getMetadata(FEATURE, module) as FeatureDescription | undefined;
      if (!feature) continue;
      this.all.push(feature);
      const classes = [MODULE_METADATA.CONTROLLERS, MODULE_METADATA.PROVIDERS].flatMap((key) =>
        listIn(module, key),
      );
      for (const each of classes) this.byClass.set(each, feature);
    }
  }

  get schema(): Schema {
    return {
      entities: this.all.flatMap((feature) => feature.entities ?? []),
      migrations: this.all.flatMap((feature) => feature.migrations ?? []),
    };
  }

  /** The feature that a controller or provider class belongs to. */
  of(member: object): FeatureDescription | undefined {
    return this.byClass.get(member);
  }
}

function listIn(module: object, key: string): object[] {
  return (Reflect.getMetadata(key, module) as object[] | undefined) ?? [];
}
