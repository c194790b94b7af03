import { Column, Entity, Index, PrimaryGeneratedColumn } from 'typeorm';
import type { Role, Viewer } from '../../../framework';
import { nameKey } from '../names/spelling';

@Entity('members')
@Index(['role'])
export class Member implements Viewer {
  @PrimaryGeneratedColumn()
  id!: number;

  @Column('varchar', { length: 30 })
  username!: string;

  @Index({ unique: true })
  @Column('varchar', { length: 30 })
  usernameKey!: string;

  /** The same for names that look alike. Not unique, as older names may. */
  @Index()
  @Column('varchar', { length: 255, nullable: true })
  usernameSkeletonKey: string | null = null;

  @Column('varchar', { length: 254 })
  email!: string;

  @Index({ unique: true })
  @Column('varchar', { length: 255 })
  emailKey!: string;

  /** Without one, the member cannot sign in until they reset their password. */
  @Column('varchar', { length: 255, nullable: true, select: false })
  passwordHash: string | null = null;

  /** Set while they have an authenticator app or a passkey, so that no request has to look for one. */
  @Column('datetime', { precision: 3, nullable: true })
  twoFactorSince: Date | null = null;

  @Column('varchar', { length: 20 })
  role: Role = 'member';

  @Column('varchar', { length: 60 })
  displayName!: string;

  @Index()
  @Column('varchar', { length: 255 })
  displayNameKey!: string;

  /** The media module keeps it. */
  @Column('varchar', { length: 24, nullable: true })
  avatar: string | null = null;

  @Column('text', { select: false })
  bio = '';

  @Column('text', { select: false })
  bioHtml = '';

  @Column('varchar', { length: 255 })
  bioExcerpt = '';

  @Column('varchar', { length: 255 })
  website = '';

  @Column('varchar', { length: 64, nullable: true })
  timeZone: string | null = null;

  @Column('varchar', { length: 20, nullable: true })
  language: string | null = null;

  @Column('varchar', { length: 60 })
  favouritePlatform = '';

  @Column('datetime', { precision: 3 })
  createdAt: Date = new Date();

  @Column('datetime', { precision: 3, nullable: true })
  confirmedAt: Date | null = null;

  @Column('datetime', { precision: 3, nullable: true })
  suspendedAt: Date | null = null;

  /** A suspension without an end lasts until it is lifted. */
  @Column('datetime', { precision: 3, nullable: true })
  suspendedUntil: Date | null = null;

  @Column('varchar', { length: 500 })
  suspensionReason = '';

  get isSuspended(): boolean {
    return this.suspendedAt !== null && (this.suspendedUntil === null || this.suspendedUntil > new Date());
  }
}

/** Names and addresses are the same whatever their case. Accents do count in an address, so this is not `fold`. */
export const loginKey = (nameOrEmail: string): string =>
  nameOrEmail.includes('@') ? nameOrEmail.trim().normalize().toLowerCase() : nameKey(nameOrEmail);
