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

async function press(visitor: Visitor, path: string, selector: string, fields: object) {
  const page = await visitor.visit(path);
  const button = page.$(selector).first();
  if (button.length === 0) throw new Error(`${path} has no ${selector}`);
  const { name, value } = button.attr();
  return visitor.submit(
    page,
    { ...fields, ...(name && { [name]: value }) },
    `#${button.closest('form').attr('id')}`,
  );
}

export const pressButton = (visitor: Visitor, path: string, label: string, fields = {}) =>
  press(visitor, path, `main form button:contains("${label}")`, fields);

/** Enter in a field presses the form's first submit button. */
export const pressEnter = (visitor: Visitor, path: string, form: string, fields = {}) =>
  press(visitor, path, `${form} button:not([type=button])`, fields);
