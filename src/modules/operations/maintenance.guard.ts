import { type CanActivate, type ExecutionContext, Injectable } from '@nestjs/common';
import type { Request } from 'express';
import { Settings } from '../../framework';
import { viewerOf } from '../../framework/access';
import { Unavailable } from '../../framework/http';
import { OperationsSettings } from './operations.settings';

const ALWAYS_OPEN = [
  // What an admin needs to get in, or to be the first one.
  ...['/login', '/logout', '/password', '/email/take-back', '/setup', '/register/name'],
  // What monitors read.
  ...['/health', '/metrics'],
  // The logo, colours and language switch of the page that says so.
  ...['/appearance', '/language'],
  // A mail program sends its unsubscribe request once, and nobody sees it fail.
  ...['/unsubscribe', '/newsletter/unsubscribe'],
];

const isAlwaysOpen = (path: string): boolean =>
  ALWAYS_OPEN.some((start) => `${path}/`.startsWith(`${start}/`));

@Injectable()
export class MaintenanceGuard implements CanActivate {
  constructor(private readonly settings: Settings) {}

  canActivate(context: ExecutionContext): boolean {
    const request = context.switchToHttp().getRequest<Request>();
    const { isInMaintenance, maintenanceNote } = this.settings.of(OperationsSettings);
    if (!isInMaintenance || viewerOf(request).role === 'admin' || isAlwaysOpen(request.path)) return true;
    throw new Unavailable('maintenance', maintenanceNote);
  }
}
