import { type ArgumentsHost, Catch, type ExceptionFilter } from '@nestjs/common';
import type { Request, Response } from 'express';
import { ForgeryCheck, StaleToken } from '../access/forgery-check';
import { viewerOf } from '../access/viewer';
import { Log } from '../config/log';
import { Events } from '../features/events';
import { Extensions } from '../features/extensions';
import { keptFormOf } from '../forms/kept-form';
import { Refusal } from '../forms/refusal';
import { Settings } from '../settings/settings';
import { BodyParser } from './body-parser';
import { failureOf } from './failure';
import { movedFinders } from './moved';
import { problemOf, wantsJson } from './problem';
import { redirect, view } from './reply';
import { isWrite } from './request';
import { Responder } from './responder';
import { SearchTooLong } from './search-text';
import { ServerFault } from './server-fault';
import { outageOf } from './unavailable';

/** Renders every error in the site's layout, with whatever was typed. */
@Catch()
export class ErrorFilter implements ExceptionFilter {
  constructor(
    private readonly responder: Responder,
    private readonly settings: Settings,
    private readonly bodyParser: BodyParser,
    private readonly forgery: ForgeryCheck,
    private readonly events: Events,
    private readonly extensions: Extensions,
    private readonly log: Log,
  ) {}

  async catch(error: unknown, host: ArgumentsHost): Promise<void> {
    const request = host.switchToHttp().getRequest<Request>();
    const response = host.switchToHttp().getResponse<Response>();
    const failure = failureOf(error);
    const requestId = response.get('x-request-id');
    if (failure.status >= 500 && outageOf(error) !== 'maintenance') {
      this.log.error({ err: error, id: requestId }, 'A request failed');
      await this.events.announce(new ServerFault(error, `${request.method} ${request.path}`, requestId));
    }
    if (response.headersSent) return void response.destroy();
    if (error instanceof Refusal) response.set(error.headers);
    if (failure.status === 503) response.set('retry-after', '60');
    try {
      // No guard has run for an address without a route.
      if (failure.status === 404) await this.settings.refresh();
      const moved = failure.status === 404 && (await this.newAddressOf(request));
      if (moved)
        return void response.send(
          await this.responder.prepare(redirect(moved).permanently(), request, response),
        );
      // Looking up the session comes before the guards, and is the first thing to fail without the database.
      if (failure.status >= 500 && !request.body)
        await this.bodyParser.parse(request, response).catch(() => undefined);
      // Another site's form is never offered for sending again.
      const kept = this.forgery.isSameOrigin(request) ? keptFormOf(request) : undefined;
      const search = error instanceof SearchTooLong && { path: request.path, text: error.text };
      const page = view('errors/show', {
        ...failure,
        kept,
        search,
        requestId,
        canRetry: failure.status >= 429 || error instanceof StaleToken,
      });
      const reply = wantsJson(request) ? problemOf(failure) : page;
      response.send(await this.responder.prepare(reply.withStatus(failure.status), request, response));
    } catch (secondError) {
      this.log.error({ err: secondError, id: requestId }, 'The error page failed');
      response
        .status(failure.status)
        .type('text')
        .send(this.settings.localeFor(viewerOf(request)).t(failure.detail));
    }
  }

  private async newAddressOf(request: Request): Promise<string | undefined> {
    if (isWrite(request)) return undefined;
    for (const { call } of this.extensions.methodsOf(movedFinders)) {
      const path = await call(request.originalUrl, viewerOf(request));
      if (path) return path;
    }
    return undefined;
  }
}
