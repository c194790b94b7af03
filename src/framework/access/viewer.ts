import { createParamDecorator, type ExecutionContext } from '@nestjs/common';
import type { Request } from 'express';
import { languageChosenIn } from '../i18n/language-cookie';

/** Each role may do all that the ones before it may. */
export const ROLES = ['guest', 'member', 'author', 'moderator', 'admin'] as const;
/** From `guest` up to `admin`. */
export type Role = (typeof ROLES)[number];

export interface Viewer {
  readonly id: number;
  readonly role: Role;
  /** These two are the site's unless the viewer has chosen their own. */
  readonly timeZone: string | null;
  readonly language: string | null;
}

/** No row has the id 0, so a query or a policy that compares ids needs no special case for guests. */
export const GUEST: Viewer = Object.freeze({ id: 0, role: 'guest', timeZone: null, language: null });

/** Whether nobody is signed in. */
export const isGuest = ({ role }: Pick<Viewer, 'role'>): boolean => role === 'guest';

/** Whether the viewer has this role or a higher one. */
export function hasRole(viewer: Pick<Viewer, 'role'>, role: Role): boolean {
  return ROLES.indexOf(viewer.role) >= ROLES.indexOf(role);
}

export function viewerOf(request: Request): Viewer {
  const { user } = request as { user?: Viewer };
  if (user) return user;
  const language = languageChosenIn(request);
  return language ? { ...GUEST, language } : GUEST;
}

/** Whoever is asking: the signed-in `Member`, or `GUEST`. */
export const Viewer = createParamDecorator((_: unknown, context: ExecutionContext) =>
  viewerOf(context.switchToHttp().getRequest()),
);

/** While `action` runs, the request's viewer is this one. */
export async function actingAs<Result>(
  viewer: Viewer,
  request: Request,
  action: () => Promise<Result>,
): Promise<Result> {
  const user = viewerOf(request);
  Object.assign(request, { user: viewer });
  return action().finally(() => Object.assign(request, { user }));
}
