import { Reflector } from '@nestjs/core';
import type { TSchema } from '@sinclair/typebox';
import type { FormClass } from '../../framework/forms';
import type { Routes } from '../../framework/http';

export interface Operation {
  summary: string;
  /** Without one, the answer is 204. */
  returns?: TSchema;
  /** The answer is a page of `returns`. */
  isPaged?: boolean;
  /** Any field that this form lacks gives 422. */
  takes?: FormClass;
  /** The answer is 202 where the change waits for a moderator. */
  mayWait?: boolean;
  /** The filters that it has, each with its description. */
  query?: Record<string, string>;
}

/** What the OpenAPI document says of the route. The function is for an action that controllers inherit. */
export const Documented = Reflector.createDecorator<Operation | ((controller: never) => Operation)>();

export function operationOf(
  { controller, action }: ReturnType<Routes['all']>[number],
  reflector: Reflector,
): Operation | undefined {
  const documented = reflector.get(Documented, action) as Parameters<typeof Documented>[0] | undefined;
  return typeof documented === 'function' ? documented(controller as never) : documented;
}
