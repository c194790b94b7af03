type Fields = Record<string, string>;

const headers = { accept: 'application/json' };

class Refused extends Error {}

async function answerOf<Answer>(response: Response): Promise<Answer> {
  if (!response.ok) throw new Refused(((await response.json()) as { detail: string }).detail);
  return (await response.json()) as Answer;
}

/** What the server said, if a request failed because it said no. */
export const reasonOf = (error: unknown): string | undefined =>
  error instanceof Refused ? error.message : undefined;

const tokenOf = (form: HTMLFormElement): string =>
  form.querySelector<HTMLInputElement>('[name=_token]')?.value ?? '';

export async function getJson<Answer>(path: string, query: Fields): Promise<Answer> {
  return answerOf(await fetch(`${path}?${new URLSearchParams(query).toString()}`, { headers }));
}

/** Sends the fields with the token of `form`. */
export async function postJson<Answer>(path: string, form: HTMLFormElement, fields: Fields): Promise<Answer> {
  const body = new URLSearchParams({ ...fields, _token: tokenOf(form) });
  return answerOf(await fetch(path, { method: 'POST', headers, body }));
}

export async function postFile<Answer>(
  path: string,
  form: HTMLFormElement,
  file: File,
  fields: Fields = {},
): Promise<Answer> {
  const body = new FormData();
  for (const [name, value] of Object.entries(fields)) body.append(name, value);
  body.append('_token', tokenOf(form));
  body.append('file', file);
  return answerOf(await fetch(path, { method: 'POST', headers, body }));
}
