import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository } from 'typeorm';
import {
  AddsToMenus,
  Events,
  found,
  GUEST,
  isDuplicate,
  type MenuItem,
  phrase,
  QueryCache,
  refuse,
  type Viewer,
} from '../../framework';
import { slugOf } from '../../framework/text';
import { StaffActed } from '../auth';
import { Closures } from '../comments';
import { Writings } from '../writing';
import { FormerSlug } from './entities/former-slug.entity';
import type { SitePage } from './entities/page.entity';
import type { PageForm } from './forms/page.form';
import { PageContent } from './page.content';
import { pagePath } from './pages.paths';

@Injectable()
export class Pages {
  constructor(
    private readonly content: PageContent,
    private readonly writings: Writings,
    private readonly closures: Closures,
    private readonly events: Events,
    private readonly cache: QueryCache,
    @InjectRepository(FormerSlug) private readonly formerSlugs: Repository<FormerSlug>,
  ) {}

  /** The page that has the address. Where the viewer sees none, the one that last had it. */
  async findAt(viewer: Viewer, address: string): Promise<SitePage> {
    const slug = address.toLowerCase();
    const page = await this.content.whole(this.content.visibleTo(viewer)).andWhere({ slug }).getOne();
    return page ?? this.content.find(viewer, found(await this.formerSlugs.findOneBy({ slug })).pageId);
  }

  write(editor: Viewer, form: PageForm): Promise<SitePage> {
    const what = phrase('added the page “{title}”', { title: form.title });
    return this.withSlugOf(form, (slug) =>
      this.writings.create(this.content, editor, { ...form, slug, authorId: null }, async (page) => {
        await this.closures.startClosed([this.content.refOf(page)]);
        await this.events.announce(new StaffActed(editor, { what, path: pagePath(page) }));
      }),
    );
  }

  revise(editor: Viewer, page: SitePage, form: PageForm): Promise<SitePage> {
    return this.withSlugOf(form, (slug) =>
      this.writings.revise(this.content, editor, page, { ...form, slug }, async () => {
        if (slug !== page.slug) await this.formerSlugs.upsert({ slug: page.slug, pageId: page.id }, ['slug']);
      }),
    );
  }

  @AddsToMenus()
  menuItems(): Promise<MenuItem[]> {
    return this.cache.remember('pages in menus', async () => {
      const pages = await this.content
        .listedFor(GUEST)
        .andWhere("page.menu <> 'none'")
        .orderBy('page.id')
        .getMany();
      return pages.flatMap(({ menu, menuLabel, menuOrder, title, slug }) =>
        menu === 'none'
          ? []
          : { menu, label: menuLabel || title, path: pagePath({ slug }), order: menuOrder },
      );
    });
  }

  /** The unique index decides whether an address is free, so two editors cannot both take it. */
  private async withSlugOf(form: PageForm, save: (slug: string) => Promise<SitePage>): Promise<SitePage> {
    const slug = slugOf(form.slug || form.title);
    try {
      return await save(slug);
    } catch (error) {
      const holder = isDuplicate(error) && (await this.content.items.findOneBy({ slug }));
      if (!holder) throw error;
      const values = { title: holder.title, slug };
      return refuse(
        'slug',
        holder.deletedAt
          ? phrase(
              '“{title}” in the bin has the address “{slug}”. Restore that page, or choose another address.',
              values,
            )
          : phrase('“{title}” has the address “{slug}”. Choose another.', values),
      );
    }
  }
}
