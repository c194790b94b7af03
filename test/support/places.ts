import type { Visitor } from './visitor';

export const placesPathOf = (post) => `/places/post/${post.id}`;

export async function addPlace(editor: Visitor, post, fields = {}) {
  const answer = await editor.post(placesPathOf(post), {
    name: 'The hall',
    latitude: 53.8,
    longitude: -1.55,
    ...fields,
  });
  if (answer.status !== 303)
    throw new Error(`Adding a place gave ${answer.status}: ${answer.text('.form-problems')}`);
}

/** The places that the visitor sees under the post. */
export async function placesAt(visitor: Visitor, post) {
  const rows = (await visitor.visit(post.path)).$('.places > li').toArray();
  return rows.map(({ attribs }) => [
    attribs['data-name'],
    Number(attribs['data-latitude']),
    Number(attribs['data-longitude']),
  ]);
}
