import { promisify } from 'node:util';
import { Injectable } from '@nestjs/common';
import type { Request, RequestHandler } from 'express';
import session from 'express-session';
import { Passport } from 'passport';
import { Strategy as LocalStrategy } from 'passport-local';
import { Config, QueryCache } from '../../../framework';
import { Secret } from '../../../framework/config';
import { cookieName, cookieOptions, isApi, networkOf } from '../../../framework/http';
import { languageChosenIn } from '../../../framework/i18n';
import { Member } from '../entities/member.entity';
import type { SignInForm } from '../forms/sign-in.form';
import { Members } from '../members.service';
import { Credentials } from './credentials.service';
import { SessionStore } from './session-store';
import { REMEMBERED_FOR, Sessions } from './sessions.service';

/** Passport and express-session, behind promises. */
@Injectable()
export class Authenticator {
  private readonly passport = new Passport();
  private readonly cookie: string;

  constructor(
    private readonly config: Config,
    private readonly secret: Secret,
    private readonly sessions: Sessions,
    credentials: Credentials,
    members: Members,
    cache: QueryCache,
  ) {
    this.cookie = cookieName(config, 'session');
    this.passport.use(
      new LocalStrategy({ passReqToCallback: true }, (request, login, password, done) => {
        credentials.verify(login, password, networkOf(request)).then((member) => done(null, member), done);
      }),
    );
    this.passport.serializeUser((member, done) => done(null, (member as Member).id));
    this.passport.deserializeUser(
      (request: Request, id: number, done: (error: unknown, viewer?: Member | null) => void) => {
        cache
          .remember(`member ${id}`, () => members.find(id))
          .then(
            (member) => done(null, member && !member.isSuspended ? viewerFor(member, request) : null),
            done,
          );
      },
    );
  }

  /** Finds out who is asking. */
  middleware(): RequestHandler[] {
    const loadSession = session({
      name: this.cookie,
      secret: this.secret.sign('session'),
      store: new SessionStore(this.sessions),
      cookie: cookieOptions(this.config),
      resave: false,
      saveUninitialized: false,
    });
    // A cookie that signs nobody in would still keep its browser away from the page cache.
    const dropStaleCookie: RequestHandler = (request, _response, next) => {
      if (!request.user && request.method === 'GET' && request.headers.cookie?.includes(this.cookie))
        this.dropCookie(request);
      next();
    };
    return [loadSession, this.passport.session() as RequestHandler, dropStaleCookie].map(
      (handler) => (request, response, next) => (isApi(request) ? next() : handler(request, response, next)),
    );
  }

  /** Starts no session, as the member may have a second factor to show. */
  verifyPassword(request: Request, { username, password }: SignInForm): Promise<Member> {
    // Passport reads the body itself, and should see the values that were validated.
    Object.assign(request.body as object, { username, password });
    return new Promise<Member>((resolve, reject) => {
      const done = (error: Error | null, verified?: Member): void =>
        verified ? resolve(verified) : reject(error ?? new Error('No credentials'));
      (this.passport.authenticate('local', done) as (...parameters: unknown[]) => void)(
        request,
        request.res,
        reject,
      );
    });
  }

  /** Passport gives the session a new id, so one that was planted before is worth nothing. */
  async signIn(request: Request, member: Member, { remember = false } = {}): Promise<void> {
    await promisify<Member>(request.logIn.bind(request))(member);
    request.session.device = {
      userAgent: request.get('user-agent')?.slice(0, 300) ?? '',
      address: request.ip ?? '',
    };
    request.session.startedAt = Date.now();
    if (remember) request.session.cookie.maxAge = REMEMBERED_FOR;
    // Saved now, because the browser follows the redirect as soon as it has the headers.
    await promisify(request.session.save.bind(request.session))();
  }

  async signOut(request: Request): Promise<void> {
    await promisify(request.session.destroy.bind(request.session))();
    this.dropCookie(request);
  }

  private dropCookie(request: Request): void {
    request.res?.clearCookie(this.cookie, cookieOptions(this.config));
  }
}

/** A copy, as an action may change its viewer. A member who has chosen no language keeps the one they had as a guest. */
function viewerFor(member: Member, request: Request): Member {
  return Object.assign(new Member(), member, { language: member.language ?? languageChosenIn(request) });
}
