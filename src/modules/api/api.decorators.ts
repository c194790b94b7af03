import {
  applyDecorators,
  Controller,
  createParamDecorator,
  type ExecutionContext,
  UseInterceptors,
} from '@nestjs/common';
import type { Request } from 'express';
import { phrase, type QueryValues, Refusal, withQuery } from '../../framework';
import { pageNumberIn } from '../../framework/pagination';
import { apiPath } from './api.paths';
import { UnknownFields } from './unknown-fields.service';

export const DEFAULT_PAGE_SIZE = 20;
export const MAX_PAGE_SIZE = 100;

/** A controller below /api/v1. */
export const ApiController = (path = ''): ClassDecorator =>
  applyDecorators(Controller(apiPath(path)), UseInterceptors(UnknownFields));

export interface Paging {
  number: number;
  size: number;
  pathOf(number: number): string;
}

/** From `?page=` and `?perPage=`. */
export const Paging = createParamDecorator((_: unknown, context: ExecutionContext): Paging => {
  const request = context.switchToHttp().getRequest<Request>();
  const query = request.query as QueryValues;
  const size = Number(query.perPage || DEFAULT_PAGE_SIZE);
  if (!Number.isInteger(size) || size < 1 || size > MAX_PAGE_SIZE) {
    throw new Refusal(phrase('perPage must be a whole number from 1 to {max}.', { max: MAX_PAGE_SIZE }));
  }
  return {
    number: pageNumberIn(query.page),
    size,
    pathOf: (page) => withQuery(request.path, { ...query, page }),
  };
});
