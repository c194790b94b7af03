import { Column, Entity, Index, JoinColumn, ManyToOne, PrimaryGeneratedColumn } from 'typeorm';
import { Member } from '../../auth';

@Entity('contact_messages')
export class ContactMessage {
  @PrimaryGeneratedColumn()
  id!: number;

  /** The member who was signed in. Anyone can type any name and address. */
  @Index()
  @Column('integer', { nullable: true })
  senderId: number | null = null;

  @ManyToOne(() => Member, { onDelete: 'SET NULL' })
  @JoinColumn({ name: 'senderId' })
  sender?: Member | null;

  @Column('varchar', { length: 60 })
  name!: string;

  @Column('varchar', { length: 254 })
  email!: string;

  @Index()
  @Column('boolean')
  isHandled = false;

  @Column('datetime', { precision: 3 })
  createdAt: Date = new Date();

  @Column('text')
  text!: string;
}
