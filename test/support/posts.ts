import type { Visitor } from './visitor';

let posts = 0;

/** Writes a post through the form. */
export async function writePost(author: Visitor, fields = {}) {
  const values = { title: `Post ${++posts}`, body: 'Some words.', ...fields };
  const answer = await author.post('/blog/new', values);
  if (answer.status !== 303)
    throw new Error(`Writing a post gave ${answer.status}: ${answer.text('.form-problems')}`);
  return { ...values, id: Number(/\d+/.exec(answer.location)[0]), path: answer.location };
}

export async function titlesAt(visitor: Visitor, path: string) {
  return (await visitor.visit(path)).texts('.teaser h2');
}
