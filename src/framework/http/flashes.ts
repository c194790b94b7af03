import { Injectable } from '@nestjs/common';
import { parse } from 'cookie';
import type { Request, Response } from 'express';
import { Config } from '../config/config';
import { Secret } from '../config/secret';
import { cookieName, cookieOptions } from './cookies';
import type { Flash } from './reply';

/** One-time messages. They travel in a sealed cookie, so a guest needs no session to get one. */
@Injectable()
export class Flashes {
  private readonly name: string;

  constructor(
    private readonly config: Config,
    private readonly secret: Secret,
  ) {
    this.name = cookieName(config, 'flash');
  }

  leave(response: Response, flash: Flash): void {
    response.cookie(this.name, this.secret.seal('flash', flash), {
      ...cookieOptions(this.config),
      maxAge: 60_000,
    });
  }

  take(request: Request, response: Response): Flash | undefined {
    const sealed = parse(request.headers.cookie ?? '')[this.name];
    if (sealed === undefined) return undefined;
    response.clearCookie(this.name, cookieOptions(this.config));
    return this.secret.unseal('flash', sealed) as Flash | undefined;
  }
}
