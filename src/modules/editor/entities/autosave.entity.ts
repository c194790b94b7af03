import { Column, Entity, ForeignKey, PrimaryColumn } from 'typeorm';
import { Member } from '../../auth';

/** What a member has typed into a form and not yet sent. */
@Entity('autosaves')
export class Autosave {
  @ForeignKey(() => Member, { onDelete: 'CASCADE' })
  @PrimaryColumn('integer')
  memberId!: number;

  /** The address that the form is sent to, then `#` and an id for the tab, so that two tabs keep two texts. */
  @PrimaryColumn('varchar', { length: 255 })
  action!: string;

  @Column('datetime', { precision: 3 })
  savedAt!: Date;

  @Column('text')
  title!: string;

  @Column('text')
  body!: string;

  /** The other fields, and where the form was aimed, as the editor's script wrote them. */
  @Column('text', { nullable: true })
  form: string | null = null;
}
