import { Module, type Type } from '@nestjs/common';
import type { Config } from '../config/config';
import { messageOf, OperatorError } from '../config/operator-error';
import { Features } from '../features/features';
import { addCataloguesIn } from '../i18n/languages';
import { loadAddOn } from './add-on';

export interface SiteModule {
  module: Type;
  features: Features;
}

/** The application's own modules, and the add-ons that `MODULES` names. */
export function withAddOns(root: Type, { modules }: Config): SiteModule {
  // One that is named twice, or in two ways, counts once.
  const addOns = [...new Map(modules.map(loadAddOn).map((addOn) => [addOn.folder, addOn])).values()];
  for (const { folder } of addOns) addCataloguesIn(folder);

  @Module({ imports: [root, ...addOns.flatMap((addOn) => addOn.modules)] })
  class WithAddOns {}

  return { module: addOns.length > 0 ? WithAddOns : root, features: new Features(root, addOns) };
}

/** Nest and TypeORM name the class that they stumbled over, and the owner needs to know its add-on. */
export function blamingAddOns(error: unknown, { addOns }: Features): unknown {
  if (addOns.length === 0) return error;
  const message = messageOf(error);
  const named = addOns.filter(({ modules }) =>
    modules.some((module) =>
      Features.classNamesIn(module).some((name) => new RegExp(`\\b${name}\\b`).test(message)),
    ),
  );
  if (named.length === 0 && error instanceof OperatorError) return error;
  const names = (named.length > 0 ? named : addOns).map(({ name }) => name).join(', ');
  return new OperatorError(
    `The site cannot start with ${names} in MODULES: ${message.split('\n\n', 1)[0] ?? ''}`,
  );
}
