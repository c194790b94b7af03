import type { Type } from '@nestjs/common';
import { OperatorError } from '../framework/config';
import { Features } from '../framework/site';

/** The modules that the demo fills. */
export const DEMO_MODULES = [
  'auth',
  'blog',
  'bookmarks',
  'collections',
  'comments',
  'contact',
  'feeds',
  'forum',
  'friends',
  'games',
  'guestbook',
  'imports',
  'manual',
  'media',
  'moderation',
  'newsletter',
  'notifications',
  'pages',
  'places',
  'providers',
  'reviews',
  'search',
  'shop',
  'trading',
  'writing',
];

export function checkModules(root: Type): void {
  const features = new Features(root);
  const missing = DEMO_MODULES.filter((name) => !features.has(name));
  if (missing.length > 0)
    throw new OperatorError(
      `The demo needs modules that src/app.module.ts leaves out: ${missing.join(', ')}.`,
    );
}
