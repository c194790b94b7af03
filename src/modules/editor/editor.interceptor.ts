import { type CallHandler, type ExecutionContext, Injectable, type NestInterceptor } from '@nestjs/common';
import type { Request } from 'express';
import { mergeMap, type Observable } from 'rxjs';
import { fieldOf, Markup, readForm, Redirect, View, viewerOf } from '../../framework';
import { Autosaves } from './autosaves';
import { PreviewForm } from './editor.forms';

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
    if (reply instanceof Redirect && autosaved) await this.autosaves.discard(viewerOf(request), autosaved);
    if (reply instanceof View && fieldOf(request, '_intent') === 'preview') {
      const form = await readForm(PreviewForm, { body: fieldOf(request, 'body') });
      if (form.valid)
        Object.assign(reply.data, { editorPreview: await this.markup.render(form.values.body) });
    }
  }
}
