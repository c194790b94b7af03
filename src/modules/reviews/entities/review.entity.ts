import { Column, Entity, Index, JoinColumn, ManyToOne } from 'typeorm';
import { Game } from '../../games';
import { Writing } from '../../writing';

/** The text that goes with a rating. */
@Entity('reviews')
@Index(['gameId'])
@Index(['authorId', 'gameId'])
export class Review extends Writing {
  @Column('integer')
  gameId!: number;

  @ManyToOne(() => Game, { onDelete: 'CASCADE' })
  @JoinColumn({ name: 'gameId' })
  game!: Game;

  /** The game that it was written about, if that has been merged into this one. */
  @Column('integer', { nullable: true })
  formerGameId: number | null = null;

  /** The author's rating, repeated here so that it stays with the text if they leave. */
  @Column('integer')
  halfStars!: number;

  /** The headline, which may be empty. */
  @Column('varchar', { length: 200 })
  title = '';

  /** The whole text is a spoiler. */
  @Column('boolean')
  hasSpoilers = false;
}
