import { createParamDecorator, type ExecutionContext } from '@nestjs/common';
import type { Request } from 'express';
import { isGuest, SignInRequired, type Viewer } from '../../../framework';
import { viewerOf } from '../../../framework/access';
import { fieldOf } from '../../../framework/http';

/**
 * The viewer, on a route that guests may write to. Only a member's form has a token, so a guest who sends one
 * is a member whose sign-in has ended. They are asked to sign in, which keeps their text.
 */
export const Writer = createParamDecorator((_: unknown, context: ExecutionContext): Viewer => {
  const request = context.switchToHttp().getRequest<Request>();
  const viewer = viewerOf(request);
  if (isGuest(viewer) && fieldOf(request, '_token')) throw new SignInRequired();
  return viewer;
});
