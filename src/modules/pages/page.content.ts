import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository, type SelectQueryBuilder } from 'typeorm';
import type { Description, Viewer } from '../../framework';
import { WritingType } from '../writing';
import { SitePage } from './entities/page.entity';
import { pagePath } from './pages.paths';
import { canEdit } from './pages.policy';

type PageQuery = SelectQueryBuilder<SitePage>;

@Injectable()
export class PageContent extends WritingType<SitePage> {
  readonly name = 'page';
  readonly label = 'Pages';
  override readonly takes = ['comments'];
  override readonly canEdit = canEdit;

  constructor(@InjectRepository(SitePage) readonly items: Repository<SitePage>) {
    super();
  }

  /** Without the author, or the menus would make every cached page depend on the table of members. */
  override all(): PageQuery {
    return this.items.createQueryBuilder(this.name);
  }

  override visibleTo(viewer: Viewer): PageQuery {
    const query = super.visibleTo(viewer);
    return canEdit(viewer) ? query : query.andWhere('page.published = TRUE');
  }

  override listedFor(viewer: Viewer): PageQuery {
    return super.listedFor(viewer).andWhere('page.published = TRUE');
  }

  describe(page: SitePage): Description {
    return { ...this.writtenOf(page), title: page.title, path: pagePath(page) };
  }
}
