import { Injectable } from '@nestjs/common';
import { GUEST, Starter, Tagging, Terms } from '../../framework';
import { Writings } from '../writing';
import { CATEGORY } from './entities/post.entity';
import { PostContent } from './post.content';

const WELCOME = `Pull up a chair. This is a place to write about the games you play, find the next one, and meet the people who love them too.

## If you are visiting

Browse the [game catalogue](/games), or [join](/register) to get a profile and a blog of your own. Each game has a page that gathers everything written about it.

## If this is your site

1. Open the link that Guildhall printed when it started. It creates your admin account.
2. Give the site a name and a time zone under **Admin, Settings**.
3. Add your own games under **Admin, Import**. Any spreadsheet with a title column will do.
4. Write a first post, and delete this one.

## How to write

Posts are Markdown, with a few extras:

| Type | To get |
| --- | --- |
| \`**bold**\` and \`*italic*\` | **bold** and *italic* |
| \`[[game:Celeste]]\` | a link to [[game:Celeste]] |
| \`@name\` | a link to a member |
| \`\\|\\|a twist\\|\\|\` | a spoiler: \\|\\|a twist\\|\\| |
`;

@Injectable()
export class BlogStarter {
  constructor(
    private readonly content: PostContent,
    private readonly writings: Writings,
    private readonly terms: Terms,
    private readonly tagging: Tagging,
  ) {}

  @Starter('blog.welcome')
  async welcome(): Promise<void> {
    const post = await this.writings.create(this.content, GUEST, {
      title: 'Welcome to the hall',
      body: WELCOME,
      status: 'published',
      publishedAt: new Date(),
    });
    await this.tagging.file(this.content.refOf(post), await this.terms.named(CATEGORY, ['News']));
  }
}
