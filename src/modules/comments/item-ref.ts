import { createParamDecorator, type ExecutionContext } from '@nestjs/common';
import type { Request } from 'express';
import { type ContentRef, found, idIn } from '../../framework';

/** The route's `:type` and `:id`. */
export const ItemRef = createParamDecorator((_: unknown, context: ExecutionContext): ContentRef => {
  const { type, id } = context.switchToHttp().getRequest<Request>().params;
  return { type: String(type), id: found(idIn(id)) };
});
