import { type CallHandler, type ExecutionContext, Injectable, type NestInterceptor } from '@nestjs/common';
import type { Request } from 'express';
import { mergeMap, type Observable } from 'rxjs';
import { DAY, Markup, Redirect, View } from '../../framework';
import { viewerOf } from '../../framework/access';
import { readForm } from '../../framework/forms';
import { fieldOf } from '../../framework/http';
import { Autosaves } from './autosaves.service';
import { PreviewForm } from './forms/editor.form';

/** Gives any form with an editor a preview without JavaScript, and drops its autosave once it has been accepted. */
@Injectable()
export class EditorInterceptor implements NestInterceptor {
  constructor(
    private readonly markup: Markup,
    private readonly autosaves: Autosaves,
  ) {}

  intercept(context: ExecutionContext, next: CallHandler<unknown>): Observable<unknown> {
    const request = context.switchToHttp().getRequest<Request>();
    if (request.method !== 'POST') return next.handle();
    return next.handle().pipe(mergeMap((reply) => this.finish(request, reply).then(() => reply)));
  }

  private async finish(request: Request, reply: unknown): Promise<void> {
    const autosaved = fieldOf(request, '_autosave');
    // An alert says that the form was turned away.
    if (reply instanceof Redirect && autosaved && reply.flash?.tone !== 'alert')
      await this.markSent(request, autosaved);
    if (!(reply instanceof View)) return;
    if (autosaved) Object.assign(reply.data, { editorDraft: autosaved });
    if (fieldOf(request, '_intent') === 'preview') await this.addPreview(request, reply as View);
  }

  private async markSent(request: Request, autosaved: string): Promise<void> {
    await this.autosaves.markSent(viewerOf(request), autosaved);
    const id = /#(\w{1,30})$/.exec(autosaved)?.[1];
    // The next page's script reads this, deletes the device's copy, and then the cookie.
    if (id)
      request.res?.cookie(`guildhall-sent-${id}`, '1', {
        sameSite: 'lax',
        secure: request.secure,
        maxAge: DAY,
      });
  }

  private async addPreview(request: Request, { data }: View): Promise<void> {
    const form = await readForm(PreviewForm, { body: fieldOf(request, 'body') });
    if (form.valid) Object.assign(data, { editorPreview: await this.markup.render(form.values.body) });
  }
}
