import { type CanActivate, type ExecutionContext, Injectable } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import type { Request } from 'express';
import { Settings } from '../settings/settings';
import { Forbidden, NotFound, SignInRequired } from './denials';
import { ForgeryCheck } from './forgery-check';
import { hasRole, isGuest, type Role, viewerOf } from './viewer';

/** The least role that may use a route, or each route of a controller. Without it nobody may. */
export const Allow = Reflector.createDecorator<Role>();

@Injectable()
export class AccessGuard implements CanActivate {
  constructor(
    private readonly reflector: Reflector,
    private readonly forgery: ForgeryCheck,
    private readonly settings: Settings,
  ) {}

  async canActivate(context: ExecutionContext): Promise<boolean> {
    const request = context.switchToHttp().getRequest<Request>();
    const viewer = viewerOf(request);
    const role = this.reflector.getAllAndOverride<Role | undefined>(Allow, [
      context.getHandler(),
      context.getClass(),
    ]);
    await this.settings.refresh();
    if (!this.settings.isOnFor(context.getClass())) throw new NotFound();
    this.forgery.requireSameOrigin(request);
    if (role && hasRole(viewer, role)) return true;
    throw role && isGuest(viewer) ? new SignInRequired() : new Forbidden();
  }
}
