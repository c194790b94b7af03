import { Entity, Index, JoinColumn, ManyToOne, PrimaryColumn } from 'typeorm';
import { Term } from './term.entity';

@Entity('term_links')
@Index(['termId', 'itemType', 'itemId'])
export class TermLink {
  @PrimaryColumn('varchar', { length: 50 })
  itemType!: string;

  @PrimaryColumn('integer')
  itemId!: number;

  @PrimaryColumn('integer')
  termId!: number;

  @ManyToOne(() => Term, { onDelete: 'CASCADE' })
  @JoinColumn({ name: 'termId' })
  term?: Term;
}
