type Fields = Record<string, string>;

const headers = { accept: 'application/json' };

async function answerOf<Answer>(response: Response): Promise<Answer> {
  if (!response.ok) throw new Error(`The server answered ${response.status}`);
  return (await response.json()) as Answer;
}

export async function getJson<Answer>(path: string, query: Fields): Promise<Answer> {
  return answerOf(await fetch(`${path}?${new URLSearchParams(query).toString()}`, { headers }));
}

/** Sends the fields with the token of `form`. */
export async function postJson<Answer>(path: string, form: HTMLFormElement, fields: Fields): Promise<Answer> {
  const _token = form.querySelector<HTMLInputElement>('[name=_token]')?.value ?? '';
  return answerOf(
    await fetch(path, { method: 'POST', headers, body: new URLSearchParams({ ...fields, _token }) }),
  );
}
