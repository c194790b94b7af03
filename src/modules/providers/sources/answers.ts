import type { Static, TSchema } from '@sinclair/typebox';
import { HttpClientError, phrase } from '../../../framework';
import type { Fetched } from '../../../framework/http-client';

/** `path` below an address from the settings, whether or not that ends in a slash. */
export const below = (address: string, path: string): string => `${address.replace(/\/+$/, '')}/${path}`;

/** The JSON of a successful answer, which must have the documented shape. */
export async function read<Shape extends TSchema>(
  service: string,
  answer: Fetched,
  shape: Shape,
): Promise<Static<Shape>> {
  if (!answer.isOk)
    throw new HttpClientError(
      phrase('{service} answered with status {status}.', { service, status: answer.status }),
    );
  const { Value } = await import('@sinclair/typebox/value');
  const value = answer.body.length > 0 ? answer.json() : null;
  if (value === null) throw new HttpClientError(phrase('The answer of {service} is empty.', { service }));
  if (Value.Check(shape, value)) return value;
  throw new HttpClientError(phrase('The answer of {service} has an unexpected form.', { service }));
}
