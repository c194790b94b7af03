import { createParamDecorator, type ExecutionContext } from '@nestjs/common';
import type { Request } from 'express';
import { type Content, found, localPath, type QueryValues, type Redirect, redirect } from '../../framework';
import { idIn } from '../../framework/http';
import type { Seen } from './forms/moderation.form';

/** The item that a route is about, and where to go afterwards if not to the item. */
export type Target = Seen & { next?: string };

export const Target = createParamDecorator((_: unknown, context: ExecutionContext): Target => {
  const { params, query } = context.switchToHttp().getRequest<Request>();
  return {
    type: String(params.type),
    id: found(idIn(params.id)),
    digest: (query as QueryValues).digest,
    next: localPath((query as QueryValues).next),
  };
});

/** A colleague may have been first, and then `isDone` is false. */
export function afterVerdict({ next }: Target, item: Content, isDone: boolean, notice: string): Redirect {
  const reply = redirect(next ?? item.path);
  return isDone ? reply.notice(notice) : reply.alert('That had been dealt with already.');
}
