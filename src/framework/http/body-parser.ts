import { promisify } from 'node:util';
import { type CanActivate, type ExecutionContext, Injectable } from '@nestjs/common';
import { type Request, urlencoded } from 'express';
import { MAX_BODY_MEGABYTES } from './failure';
import { isWrite } from './request';

/** A guard and not a middleware, so that it runs once the viewer is known and a 413 page still greets them. */
@Injectable()
export class BodyParser implements CanActivate {
  private readonly parseForm = promisify(urlencoded({ extended: false, limit: `${MAX_BODY_MEGABYTES}mb` }));

  async canActivate(context: ExecutionContext): Promise<boolean> {
    const request = context.switchToHttp().getRequest<Request>();
    if (isWrite(request)) await this.parseForm(request, context.switchToHttp().getResponse());
    return true;
  }
}
