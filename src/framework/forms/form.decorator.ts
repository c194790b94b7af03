import { createParamDecorator, type ExecutionContext } from '@nestjs/common';
import type { Request } from 'express';
import { fieldOf, fieldsOf, isApi } from '../http/request';
import type { FormClass, Submitted } from './form-state';
import { readForm } from './read-form';
import type { Refusal } from './refusal';

/** In the API, `current` stands for the fields that the request leaves out. */
export type FormReader = <Values extends object>(
  form: FormClass<Values>,
  current?: Partial<Values>,
) => Promise<Submitted<Values>>;

const TAKES_FORM = Symbol('takes a form');
const refusals = new WeakMap<Request, Refusal>();

function readerFor(request: Request): FormReader {
  return async (form, current) => {
    const submitted = await readForm(form, fieldsOf(request), isApi(request) ? { current } : undefined);
    const refusal = refusals.get(request);
    submitted.isOnlyLooking = !isApi(request) && fieldOf(request, '_intent') !== '';
    if (submitted.isOnlyLooking) submitted.errors.clear();
    if (refusal) submitted.reject(refusal);
    return submitted;
  };
}

const formParameter = createParamDecorator(
  ({ form }: { form?: FormClass }, context: ExecutionContext) => {
    const read = readerFor(context.switchToHttp().getRequest());
    return form ? read(form) : read;
  },
  [(controller, action = '') => Reflect.defineMetadata(TAKES_FORM, true, controller.constructor, action)],
);

// Nest waits for a parameter's promise only on the way into a pipe.
const awaited = { transform: (value: unknown): unknown => value };

/** Gives the action a `Submitted` form; or, where the class depends on the request, a `FormReader`. */
export const Form = (form?: FormClass): ParameterDecorator => formParameter({ form }, awaited);

export function takesForm(context: ExecutionContext): boolean {
  return Reflect.hasMetadata(TAKES_FORM, context.getClass(), context.getHandler().name);
}

/** When the action runs next for this request, its form is invalid for this reason. */
export function sendFormBack(request: Request, refusal: Refusal): void {
  refusals.set(request, refusal);
}
