import type { Request } from 'express';
import type { FormState } from '../forms/form-state';
import { Refusal } from '../forms/refusal';
import { english } from '../i18n/locale';
import { phrase } from '../i18n/phrase';
import { type Failure, failureOf } from './failure';
import { Document, type Reply } from './reply';

export function wantsJson(request: Request): boolean {
  return request.accepts('html', 'json') === 'json';
}

/** RFC 9457. */
export function problemOf({ status, title, detail }: Failure, extensions: object = {}): Reply {
  const problem = {
    type: 'about:blank',
    status,
    title: english.t(title),
    detail: english.t(detail),
    ...extensions,
  };
  return new Document('application/problem+json', JSON.stringify(problem)).withStatus(status);
}

/** The answer to an invalid form where a script sent it. */
export function problemsWith({ refusal, errors }: FormState): Reply {
  const [first = phrase('The request could not be understood.')] = errors.values();
  const fields = [...errors].map(([field, message]) => ({ field, detail: english.t(message) }));
  return problemOf(failureOf(refusal ?? new Refusal(first)), { errors: fields });
}
