import { Column, Entity, Index, JoinColumn, ManyToOne, PrimaryGeneratedColumn } from 'typeorm';
import { Member } from '../../auth';

@Entity('images')
@Index(['uploaderId', 'bytes'])
@Index(['bytes'])
export class Image {
  @PrimaryGeneratedColumn()
  id!: number;

  /** Stands for the image in its addresses, and cannot be guessed. */
  @Index({ unique: true })
  @Column('varchar', { length: 24 })
  token!: string;

  @Column('integer', { nullable: true })
  uploaderId!: number | null;

  @ManyToOne(() => Member, { onDelete: 'SET NULL' })
  @JoinColumn({ name: 'uploaderId' })
  uploader?: Member | null;

  /** Of the file that was uploaded. Only its uploader sees it. */
  @Column('varchar', { length: 255 })
  name!: string;

  @Column('varchar', { length: 300 })
  alt = '';

  @Column('varchar', { length: 300 })
  caption = '';

  /** Of the largest size. */
  @Column('integer')
  width!: number;

  @Column('integer')
  height!: number;

  /** Of all its sizes together. */
  @Column('integer')
  bytes!: number;

  @Column('datetime', { precision: 3 })
  createdAt: Date = new Date();
}
