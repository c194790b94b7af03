import { Injectable, type NestMiddleware } from '@nestjs/common';
import type { NextFunction, Request, Response } from 'express';
import { type Limit, phrase, RateLimits, Refusal, SignInRequired } from '../../../framework';
import { isApi, isWrite, networkOf } from '../../../framework/http';
import { Tokens } from './tokens.service';

export const REQUESTS_A_MINUTE = 120;

const API_REQUESTS: Limit = {
  times: REQUESTS_A_MINUTE,
  seconds: 60,
  message: phrase('The API takes {times} requests a minute from one member or address.'),
};

/** Makes a token's member the viewer. From there on the API's routes are guarded like any other. */
@Injectable()
export class BearerMiddleware implements NestMiddleware {
  constructor(
    private readonly tokens: Tokens,
    private readonly limits: RateLimits,
  ) {}

  async use(request: Request, _response: Response, next: NextFunction): Promise<void> {
    if (isApi(request)) await this.identify(request);
    next();
  }

  private async identify(request: Request): Promise<void> {
    const { authorization } = request.headers;
    const secret = /^Bearer +(\S+)$/i.exec(authorization ?? '')?.[1];
    const token = secret ? await this.tokens.use(secret) : undefined;
    await this.limits.spend(
      API_REQUESTS,
      token ? `member ${token.memberId}` : `address ${networkOf(request)}`,
    );
    if (!token && (authorization !== undefined || isWrite(request))) throw new SignInRequired();
    if (token?.access === 'read' && isWrite(request))
      throw new Refusal(phrase('This token is read-only.'), { status: 403 });
    request.user = token?.member;
  }
}
