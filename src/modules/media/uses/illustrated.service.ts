import { Injectable } from '@nestjs/common';
import {
  type Content,
  type ContentRef,
  ContentRegistry,
  ContentType,
  Database,
  Extensions,
  found,
  NotFound,
  phrase,
  type Viewer,
} from '../../../framework';
import { Audit, isStaff } from '../../auth';

export type IllustratedItem = Content & { takesCover: boolean; takesGallery: boolean };

type Entity = new () => { id: number };

/** The items of the content types that take a cover or a gallery. */
@Injectable()
export class Illustrated {
  constructor(
    private readonly database: Database,
    private readonly registry: ContentRegistry,
    private readonly extensions: Extensions,
    private readonly audit: Audit,
  ) {}

  /** Gives 404 for an item that is hidden or does not take what is `needed`, and 403 for someone else's. */
  async find(
    viewer: Viewer,
    ref: ContentRef,
    needed?: 'takesCover' | 'takesGallery',
  ): Promise<IllustratedItem> {
    const type = found(this.registry.typeNamed(ref.type));
    const takes = {
      takesCover: type.coverColumn !== undefined,
      takesGallery: type.takes.includes('gallery'),
    };
    if (!(needed ? takes[needed] : takes.takesCover || takes.takesGallery)) throw new NotFound();
    return { ...(await this.registry.findEditable(viewer, ref)), ...takes };
  }

  /** Makes one change at a time to an item's pictures, and logs what staff do to a member's. */
  change(by: Viewer, item: Content, work: () => Promise<void>): Promise<void> {
    const inTurn = async (): Promise<void> => {
      await this.database.lock(this.tableOf(item).entity, item.id);
      await work();
    };
    if (!isStaff(by) || item.author?.id === by.id) return this.database.atomically(inTurn);
    const what = phrase('changed the pictures of “{title}”', { title: item.title });
    return this.audit.record(by, { what, path: item.path }, inTurn);
  }

  /** The item's own row names its cover, so that a list of items needs no further query. */
  async noteCover(item: ContentRef, token: string | null): Promise<void> {
    const { entity, column } = this.tableOf(item);
    if (column) await this.database.getRepository(entity).update(item.id, { [column]: token });
  }

  /** Of a module that is off, too. */
  private tableOf(item: ContentRef): { entity: Entity; column?: string } {
    const type = found(
      this.extensions.instancesOf<ContentType>(ContentType).find(({ name }) => name === item.type),
    );
    return {
      entity: type.all().expressionMap.mainAlias?.target as Entity,
      column: type.coverColumn,
    };
  }
}
