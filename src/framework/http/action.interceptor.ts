import { type CallHandler, type ExecutionContext, Injectable, type NestInterceptor } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import type { Request, Response } from 'express';
import { lastValueFrom, type Observable, of } from 'rxjs';
import { ForgeryCheck } from '../access/forgery-check';
import { RateLimits } from '../access/rate-limits';
import { Throttle } from '../access/throttle';
import { actingAs, isGuest, viewerOf } from '../access/viewer';
import { Features } from '../features/features';
import { DoubleClicks } from '../forms/double-clicks';
import { sendFormBack, takesForm } from '../forms/form.decorator';
import { Refusal } from '../forms/refusal';
import { UncertainForms } from '../forms/uncertain-forms';
import { isShared, SharedViews } from '../view/shared-views';
import { Reply, View } from './reply';
import { fieldOf, networkOf } from './request';
import { Responder } from './responder';
import { Uploads } from './uploads';

/** Runs every action through the one form cycle, and turns its `Reply` into a response. */
@Injectable()
export class ActionInterceptor implements NestInterceptor {
  constructor(
    private readonly reflector: Reflector,
    private readonly features: Features,
    private readonly uploads: Uploads,
    private readonly forgery: ForgeryCheck,
    private readonly doubleClicks: DoubleClicks,
    private readonly uncertainForms: UncertainForms,
    private readonly limits: RateLimits,
    private readonly responder: Responder,
    private readonly shared: SharedViews,
  ) {}

  async intercept(context: ExecutionContext, next: CallHandler<unknown>): Promise<Observable<unknown>> {
    const request = context.switchToHttp().getRequest<Request>();
    const response = context.switchToHttp().getResponse<Response>();
    const run = (): Promise<Reply> => lastValueFrom(next.handle()) as Promise<Reply>;
    // For guests the page cache does the same, and more.
    const act =
      !isGuest(viewerOf(request)) && isShared(context.getHandler())
        ? () =>
            this.shared.for(viewerOf(request), request.originalUrl, (viewer) =>
              actingAs(viewer, request, run),
            )
        : run;
    let reply: unknown;
    const unreadFile = await this.uploads.receive(context).catch((error: unknown) => error);
    // A form whose file was cut off may have lost its token with it, and is then only shown again.
    if (!unreadFile || fieldOf(request, '_token')) this.forgery.requireToken(request);
    try {
      if (unreadFile) throw unreadFile as Error;
      reply = await this.doubleClicks.once(request, () =>
        this.uncertainForms.unlessSaved(request, () => this.throttled(context, act)),
      );
    } catch (error) {
      if (!(error instanceof Refusal) || !takesForm(context)) throw error;
      response.set(error.headers);
      // The action already knows how to show an invalid form, so it is run again with one.
      sendFormBack(request, error);
      reply = await act();
    }
    // A plain Nest controller's value is left for Nest to send.
    if (!(reply instanceof Reply)) return of(reply);
    const action = {
      feature: this.features.of(context.getClass())?.name ?? '',
      name: context.getHandler().name,
    };
    return of(await this.responder.prepare(reply, request, response, action));
  }

  private async throttled(context: ExecutionContext, act: () => Promise<Reply>): Promise<Reply> {
    const request = context.switchToHttp().getRequest<Request>();
    const viewer = viewerOf(request);
    const limitFor = this.reflector.get(Throttle, context.getHandler()) as
      Parameters<typeof Throttle>[0] | undefined;
    const limit = limitFor?.(viewer);
    if (!limit) return act();
    const key = isGuest(viewer) ? `address ${networkOf(request)}` : `member ${viewer.id}`;
    await this.limits.spend(limit, key);
    const reply = await act().catch(async (error: unknown) => {
      await this.limits.refund(limit, key);
      throw error;
    });
    if (reply instanceof View || reply.status >= 400) await this.limits.refund(limit, key);
    return reply;
  }
}
