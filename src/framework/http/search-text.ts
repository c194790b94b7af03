import { createParamDecorator, type ExecutionContext } from '@nestjs/common';
import type { Request } from 'express';
import { Refusal } from '../forms/refusal';
import { phrase } from '../i18n/phrase';
import { characterCount } from '../text/fold';

const MAX_SEARCH_LENGTH = 200;

/** The text in `?q=`. */
export const SearchText = createParamDecorator((_: unknown, context: ExecutionContext): string => {
  const text = (context.switchToHttp().getRequest<Request>().query.q as string | undefined) ?? '';
  if (characterCount(text) <= MAX_SEARCH_LENGTH) return text;
  throw new Refusal(phrase('A search can have at most {max} characters.', { max: MAX_SEARCH_LENGTH }));
});
