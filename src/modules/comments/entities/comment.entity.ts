import { Column, Entity, Index } from 'typeorm';
import { Writing } from '../../writing';

@Entity('comments')
@Index(['itemType', 'itemId', 'position'])
@Index(['authorId'])
export class Comment extends Writing {
  @Column('varchar', { length: 50 })
  itemType!: string;

  @Column('integer')
  itemId!: number;

  /** The comment that it answers, which may have been erased since. */
  @Column('integer', { nullable: true })
  parentId: number | null = null;

  /** Its place in the thread: see `position.ts`. */
  @Column('varchar', { length: 240 })
  position = '';

  /** Written on a draft, or in answer to such a comment. It stays among its writer, the item's author and staff. */
  @Column('boolean')
  isPrivate = false;

  @Column('varchar', { length: 60, nullable: true })
  guestName: string | null = null;

  /** Never shown. */
  @Column('varchar', { length: 254, nullable: true, select: false })
  guestEmail: string | null = null;
}
