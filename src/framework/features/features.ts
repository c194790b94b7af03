import type { Type } from '@nestjs/common';
import satisfies from 'semver/functions/satisfies';
import { OperatorError } from '../config/operator-error';
import { packagePath } from '../config/package-path';
import { packageVersion } from '../console/version';
import type { Schema } from '../database/database';
import { classOf, type FeatureDescription, featureOf, membersOf, modulesBelow } from './feature';

/** A package that `MODULES` names. */
export interface AddOn {
  name: string;
  version: string;
  /** It may have `views`, `public`, `help` and `locales`, as Guildhall's own folder does. */
  folder: string;
  modules: Type[];
}

/** The features of an application, read from its modules without starting it. */
export class Features {
  readonly all: FeatureDescription[] = [];
  private readonly names = new Set<string>();
  private readonly byClass = new Map<object, FeatureDescription>();
  private readonly addOnsByFeature = new Map<FeatureDescription, AddOn>();

  constructor(
    root: Type,
    readonly addOns: AddOn[] = [],
  ) {
    this.add(root);
    for (const addOn of addOns) for (const module of addOn.modules) this.add(module, addOn);
    for (const feature of this.all) this.check(feature);
  }

  /** Those of a module and of all that it imports. */
  static declaredBy(root: object): FeatureDescription[] {
    return modulesBelow(root).flatMap((module) => featureOf(module) ?? []);
  }

  static classNamesIn(root: object): string[] {
    const features = Features.declaredBy(root);
    const classes = [
      ...modulesBelow(root).flatMap((module) =>
        featureOf(module) ? [classOf(module), ...membersOf(module)] : [],
      ),
      ...features.flatMap(({ entities = [], migrations = [] }) => [...entities, ...migrations]),
    ];
    return classes.flatMap((each) => (typeof each === 'function' ? each.name : []));
  }

  get schema(): Schema {
    return {
      entities: this.all.flatMap((feature) => feature.entities ?? []),
      migrations: this.all.flatMap((feature) => feature.migrations ?? []),
    };
  }

  /** Where templates, styles, help pages and translations are, Guildhall's own first. */
  get folders(): string[] {
    return [packagePath(), ...this.addOns.map(({ folder }) => folder)];
  }

  has(name: string): boolean {
    return this.names.has(name);
  }

  /** The feature that a controller or provider class belongs to. */
  of(member: object): FeatureDescription | undefined {
    return this.byClass.get(member);
  }

  addOnOf(feature: FeatureDescription): AddOn | undefined {
    return this.addOnsByFeature.get(feature);
  }

  private add(root: Type, addOn?: AddOn): void {
    for (const module of modulesBelow(root)) {
      const feature = featureOf(module);
      if (!feature) continue;
      for (const member of membersOf(module)) this.byClass.set(member, feature);
      if (this.all.includes(feature)) continue;
      this.all.push(feature);
      this.names.add(feature.name);
      if (addOn) this.addOnsByFeature.set(feature, addOn);
    }
  }

  private check(feature: FeatureDescription): void {
    const { name, requires = [], compatibility } = feature;
    const addOn = this.addOnOf(feature);
    const refuse = (reason: string): never => {
      throw new OperatorError(`The module ${name}${addOn ? ` of the add-on ${addOn.name}` : ''} ${reason}.`);
    };
    if (this.all.find((other) => other.name === name) !== feature) refuse('has the name of another module');
    for (const required of requires)
      if (!this.has(required)) refuse(`requires the module ${required}, which this site lacks`);
    if (compatibility && !satisfies(packageVersion(), compatibility, { includePrerelease: true }))
      refuse(`fits Guildhall ${compatibility}, and this is ${packageVersion()}`);
  }
}
