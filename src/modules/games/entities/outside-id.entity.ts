import { Column, Entity, ForeignKey, Index, PrimaryColumn } from 'typeorm';
import { Game } from './game.entity';

/** A game's id in another catalogue or a shop. */
@Entity('game_outside_ids')
export class OutsideId {
  /** The source and the id there, such as `steam:220`. */
  @PrimaryColumn('varchar', { length: 150 })
  name!: string;

  @Index()
  @ForeignKey(() => Game, { onDelete: 'CASCADE' })
  @Column('integer')
  gameId!: number;
}
