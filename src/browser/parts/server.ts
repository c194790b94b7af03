type Fields = Record<string, string>;

const headers = { accept: 'application/json' };

const TIMEOUT_MS = 30_000;

class Refused extends Error {
  constructor(
    readonly status: number,
    detail: string,
  ) {
    super(detail);
  }
}

async function answerOf<Answer>(response: Response): Promise<Answer> {
  if (!response.ok)
    throw new Refused(response.status, ((await response.json()) as { detail: string }).detail);
  return (await response.json()) as Answer;
}

export const statusOf = (error: unknown): number | undefined =>
  error instanceof Refused ? error.status : undefined;

/** What the server said, if a request failed because it said no. */
export const reasonOf = (error: unknown): string | undefined =>
  error instanceof Refused ? error.message : undefined;

/** Sends `body` with the token of `form`. If the member has signed in again since, the server hands out a new one. */
async function post<Answer>(
  path: string,
  form: HTMLFormElement,
  body: FormData | URLSearchParams,
  signal?: AbortSignal,
): Promise<Answer> {
  const send = (): Promise<Response> => {
    body.set('_token', form.querySelector<HTMLInputElement>('[name=_token]')?.value ?? '');
    return fetch(path, { method: 'POST', headers, body, signal });
  };
  const response = await send();
  const token = response.headers.get('x-form-token');
  if (!token) return answerOf(response);
  for (const field of document.querySelectorAll<HTMLInputElement>('[name=_token]')) field.value = token;
  return answerOf(await send());
}

export async function getJson<Answer>(path: string, query: Fields): Promise<Answer> {
  return answerOf(
    await fetch(`${path}?${new URLSearchParams(query).toString()}`, {
      headers,
      signal: AbortSignal.timeout(TIMEOUT_MS),
    }),
  );
}

export function postJson<Answer>(path: string, form: HTMLFormElement, fields: Fields): Promise<Answer> {
  return post(path, form, new URLSearchParams(fields), AbortSignal.timeout(TIMEOUT_MS));
}

export function postFile<Answer>(
  path: string,
  form: HTMLFormElement,
  file: File,
  fields: Fields = {},
): Promise<Answer> {
  const body = new FormData();
  for (const [name, value] of Object.entries(fields)) body.append(name, value);
  body.append('file', file);
  return post(path, form, body);
}
