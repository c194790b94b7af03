import type { Request } from 'express';
import type { FormState } from '../forms/form-state';
import { Refusal } from '../forms/refusal';
import { english } from '../i18n/locale';
import { phrase } from '../i18n/phrase';
import { type Failure, failureOf } from './failure';
import { Document, type Reply } from './reply';
import { isApi } from './request';

export function wantsJson(request: Request): boolean {
  return isApi(request) || request.accepts('html', 'json') === 'json';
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
  const reply = new Document('application/problem+json', JSON.stringify(problem)).withStatus(status);
  return status === 401 ? reply.withHeader('www-authenticate', 'Bearer') : reply;
}

/** The answer to an invalid form where a script sent it. */
export function problemsWith({ refusal, errors }: FormState): Reply {
  const [first = phrase('The request could not be understood.')] = errors.values();
  const fields = [...errors].map(([field, message]) => ({ field, detail: english.t(message) }));
  return problemOf(failureOf(refusal ?? new Refusal(first)), { errors: fields });
}
