import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import type { Request } from 'express';
import { Config } from '../config/config';
import { Secret } from '../config/secret';
import { Refusal } from '../forms/refusal';
import { fieldOf, isApi, isWrite } from '../http/request';
import { phrase } from '../i18n/phrase';
import { isGuest, viewerOf } from './viewer';

export class CrossSiteRequest extends Error {}

/** The form came from this site, but not from this sign-in. Its action does not run, and it can be sent again. */
export class StaleToken extends Refusal {
  constructor() {
    super(phrase('This form was opened before you last signed in. Please send it again.'), { status: 403 });
  }
}

@Injectable()
export class ForgeryCheck {
  constructor(
    private readonly config: Config,
    private readonly secret: Secret,
  ) {}

  requireSameOrigin(request: Request): void {
    if (isWrite(request) && !this.isSameOrigin(request)) throw new CrossSiteRequest();
  }

  requireToken(request: Request): void {
    if (!isWrite(request) || !needsToken(request)) return;
    const [salt = '', signature = '', memberId] = fieldOf(request, '_token').split('.');
    if (this.secret.verify('form', `${salt}.${request.sessionID}`, signature)) return;
    const refusal = new StaleToken();
    // The page's own scripts go on with this. Those of a page that another member opened do not.
    if (memberId === String(viewerOf(request).id))
      refusal.headers['x-form-token'] = this.tokenFor(request) ?? '';
    throw refusal;
  }

  /** Salted anew for each page, so that compression cannot give it away. */
  tokenFor(request: Request): string | undefined {
    if (!needsToken(request)) return undefined;
    const salt = randomUUID().slice(-12);
    return `${salt}.${this.secret.sign('form', `${salt}.${request.sessionID}`)}.${viewerOf(request).id}`;
  }

  isSameOrigin({ headers }: Request): boolean {
    const site = headers['sec-fetch-site'];
    if (site) return site === 'same-origin' || site === 'none';
    // Every browser sends one of the two headers with a write, and only a browser can be tricked into one.
    if (!headers.origin || headers.origin === this.config.baseUrl) return true;
    return URL.canParse(headers.origin) && new URL(headers.origin).host === headers.host;
  }
}

function needsToken(request: Request): boolean {
  return !isGuest(viewerOf(request)) && !isApi(request);
}
