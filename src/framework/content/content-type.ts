import type { SelectQueryBuilder } from 'typeorm';
import { found, permit } from '../access/denials';
import { GUEST, type Viewer } from '../access/viewer';
import { noteShown } from '../view/stand-in';

/** Names an item of any type. */
export interface ContentRef {
  type: string;
  id: number;
}

/** As much of a member as goes beside what they wrote. */
export interface Byline {
  id: number;
  username: string;
  displayName: string;
  /** Names the picture that they have uploaded, if any. */
  avatar?: string | null;
}

/** All that other modules may know of an item. */
export interface Description {
  title: string;
  path: string;
  /** Plain text, without spoilers. */
  summary: string;
  author: Byline | null;
  /** What a writer without an account called themselves. */
  guestName?: string;
  date: Date;
  updatedAt?: Date;
  /** The full text, where the item was loaded whole. */
  html?: string;
  /** Other words to find it by, such as a game's developer. */
  keywords?: string[];
  /** Another item has the same text, as a topic has that of its opening message. */
  isRepeat?: boolean;
}

/** An item of any type, as other modules see it. */
export type Content = ContentRef & Description;

/** A provider that extends this class is registered by that alone. */
export abstract class ContentType<Item extends { id: number } = { id: number }> {
  /** Stored wherever an item is referred to. Never change it. */
  abstract readonly name: string;
  /** English wording for a list of these, such as `Posts`. */
  abstract readonly label: string;

  /** What other modules may attach to an item: `comments`, `places`, `gallery`, or a name that an add-on looks for. */
  readonly takes: readonly string[] = [];
  /** For a type whose items take a cover: the column, a nullable `varchar(24)`, that is to name the image. */
  readonly coverColumn?: string;
  /** The schema.org type that an item's page describes. Its comments join that description. */
  readonly schemaType?: string;
  /** False for what is shown on another item's page, and so is not in the sitemap. */
  readonly hasOwnPage: boolean = true;
  /** True for the versions of another item. They repeat its text, so its mentions are not told again. */
  readonly isHistory: boolean = false;

  /**
   * The one query that says who may see an item. It selects what `describe` needs. It is also used
   * inside other queries, so its conditions are strings, with parameters that no other type has.
   */
  abstract visibleTo(viewer: Viewer): SelectQueryBuilder<Item>;

  abstract describe(item: Item): Description;

  /** Who may change what other modules attach to an item. Without it nobody may. */
  canEdit?(viewer: Viewer, item: Item): boolean;

  /** What belongs in the viewer's lists, newest first. It narrows `visibleTo`, say by leaving out their own drafts. */
  listedFor(viewer: Viewer): SelectQueryBuilder<Item> {
    const query = this.visibleTo(viewer);
    return query.orderBy(`${query.alias}.id`, 'DESC');
  }

  /** Every item, hidden or not, with what `describe` needs. */
  all(): SelectQueryBuilder<Item> {
    return this.visibleTo(GUEST).where([]);
  }

  async find(viewer: Viewer, id: number): Promise<Item> {
    const item = found(await this.whole(this.visibleTo(viewer)).andWhereInIds(id).getOne());
    noteShown(viewer, this, [id]);
    return item;
  }

  /** Adds the long columns that lists leave out. */
  whole(query: SelectQueryBuilder<Item>): SelectQueryBuilder<Item> {
    const long = query.expressionMap.mainAlias?.metadata.columns.filter((column) => !column.isSelect) ?? [];
    return query.addSelect(long.map((column) => `${query.alias}.${column.propertyPath}`));
  }

  /** Gives 404 for a hidden item, and 403 for one that `policy` denies. */
  async findPermitted(
    viewer: Viewer,
    id: number,
    policy: (viewer: Viewer, item: Item) => boolean,
  ): Promise<Item> {
    const item = await this.find(viewer, id);
    permit(policy(viewer, item));
    return item;
  }

  isVisible(viewer: Viewer, id: number): Promise<boolean> {
    return this.visibleTo(viewer).andWhereInIds(id).getExists();
  }

  refOf({ id }: Pick<Item, 'id'>): ContentRef {
    return { type: this.name, id };
  }

  contentOf(item: Item): Content {
    return { ...this.refOf(item), ...this.describe(item) };
  }
}
