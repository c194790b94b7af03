import { Column, Entity, Index } from 'typeorm';
import { Writing } from '../../writing';

@Entity('guestbook_entries')
@Index(['authorId'])
export class GuestbookEntry extends Writing {
  @Column('varchar', { length: 60, nullable: true })
  guestName: string | null = null;

  /** Never shown. */
  @Column('varchar', { length: 254, nullable: true, select: false })
  guestEmail: string | null = null;
}
