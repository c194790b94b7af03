import { Settings } from '../../src/framework';
import { Comments } from '../../src/modules/comments';
import { CommentSettings } from '../../src/modules/comments/comments.settings';
import type { Answer } from './answer';
import type { TestSite } from './site';
import type { Visitor } from './visitor';

export const GUEST_FIELDS = { name: 'A Passer-by', email: 'passer-by@example.org' };

/** Comments through the form on an item's page. The comment must be one that appears at once. */
export async function writeComment(writer: Visitor, item: { path: string }, body: string, fields = {}) {
  return commentIn(await writer.submit(item.path, { body, ...fields }, '#comment-form'), body);
}

export async function replyTo(writer: Visitor, comment: { path: string }, body: string, fields = {}) {
  return commentIn(await writer.submit(`${comment.path}/reply`, { body, ...fields }, '#comment-form'), body);
}

function commentIn(answer: Answer, body: string) {
  const id = Number(/#comment-(\d+)$/.exec(answer.location ?? '')?.[1]);
  if (!id)
    throw new Error(`Commenting gave ${answer.status}: ${answer.location ?? answer.text('.form-problems')}`);
  return { id, body, path: `/comments/${id}` };
}

/** Without the form and its rate limit, for a test that needs many. */
export async function fillWithComments(site: TestSite, writer: Visitor, item, count: number, parent?) {
  const comments = [];
  for (let number = 1; number <= count; number++)
    comments.push(
      await site.get(Comments).write(writer.member, { item, parent }, { body: `Filler ${number}` }),
    );
  return comments;
}

/** A line for each comment or placeholder, with a dash for each level that it is nested. */
export async function threadAt(visitor: Visitor, path: string) {
  const { $ } = await visitor.visit(path);
  return $('#comments .branches > li')
    .toArray()
    .map((branch) => {
      const own = $(branch).children().first();
      const text = own.is('.comment') ? own.find('.prose').text().trim() : `(${own.text().trim()})`;
      return '-'.repeat($(branch).parents('.branches').length - 1) + text;
    });
}

export const letGuests = (site: TestSite, guests: CommentSettings['guests']) =>
  site.get(Settings).save(CommentSettings, { guests });
