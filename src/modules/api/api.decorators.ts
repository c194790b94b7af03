import { Controller, createParamDecorator, type ExecutionContext } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import type { TSchema } from '@sinclair/typebox';
import type { Request } from 'express';
import { type FormClass, pageNumberIn, phrase, type QueryValues, Refusal, withQuery } from '../../framework';
import { apiPath } from './api.paths';

export const DEFAULT_PAGE_SIZE = 20;
export const MAX_PAGE_SIZE = 100;

/** A controller below /api/v1. */
export const ApiController = (path = ''): ClassDecorator => Controller(apiPath(path));

export interface Operation {
  summary: string;
  /** Without one, the answer is 204. */
  returns?: TSchema;
  /** The answer is a page of `returns`. */
  isPaged?: boolean;
  takes?: FormClass;
  /** The filters that it has, each with its description. */
  query?: Record<string, string>;
}

/** What the OpenAPI document says of the route. The function is for an action that controllers inherit. */
export const Documented = Reflector.createDecorator<Operation | ((controller: never) => Operation)>();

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
