import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository, type SelectQueryBuilder } from 'typeorm';
import {
  type Byline,
  ContentType,
  type Description,
  fold,
  found,
  type ReferenceTarget,
  Resolves,
  type Viewer,
} from '../../framework';
import { whereContains } from '../../framework/database';
import { memberPath } from './auth.paths';
import { isAuthorOrStaff } from './auth.policy';
import { loginKey, Member } from './entities/member.entity';

/** Members as others see them: their public profiles. */
@Injectable()
export class MemberContent extends ContentType<Member> {
  readonly name = 'member';
  readonly label = 'Members';
  override readonly coverColumn = 'avatar';

  constructor(@InjectRepository(Member) private readonly members: Repository<Member>) {
    super();
  }

  visibleTo(): SelectQueryBuilder<Member> {
    return this.members.createQueryBuilder('member').where('member.confirmedAt IS NOT NULL');
  }

  describe(member: Member): Description {
    const { displayName: title, bioExcerpt: summary, createdAt: date, bioHtml: html } = member;
    return {
      title,
      summary,
      date,
      html,
      path: memberPath(member),
      author: bylineOf(member),
      keywords: [member.username],
    };
  }

  override canEdit(viewer: Viewer, { id }: Member): boolean {
    return isAuthorOrStaff(viewer, { authorId: id });
  }

  async named(username: string): Promise<Member> {
    const query = this.visibleTo().andWhere('member.usernameKey = :key', { key: loginKey(username) });
    return found(await query.addSelect(['member.bio', 'member.bioHtml']).getOne());
  }

  matching(text: string): SelectQueryBuilder<Member> {
    const words = fold(text).split(' ').filter(Boolean);
    return whereContains(this.visibleTo(), ['member.usernameKey', 'member.displayNameKey'], words);
  }

  @Resolves('@')
  async mentioned(names: string[]): Promise<(ReferenceTarget | undefined)[]> {
    const keys = names.map(loginKey);
    const members = await this.visibleTo().andWhere('member.usernameKey IN (:...keys)', { keys }).getMany();
    return keys.map((key) => {
      const member = members.find(({ usernameKey }) => usernameKey === key);
      return member && { id: member.id, path: memberPath(member), label: `@${member.username}` };
    });
  }
}

/** Loads the `author` relation with the columns of a byline, and no others. */
export function withAuthor<Item extends object>(query: SelectQueryBuilder<Item>): SelectQueryBuilder<Item> {
  return withByline(query, 'author');
}

export function withByline<Item extends object>(
  query: SelectQueryBuilder<Item>,
  relation: string,
): SelectQueryBuilder<Item> {
  return query
    .leftJoin(`${query.alias}.${relation}`, relation)
    .addSelect(['id', 'username', 'displayName', 'avatar'].map((column) => `${relation}.${column}`));
}

export function bylineOf(member: Byline | null | undefined): Byline | null {
  if (!member) return null;
  const { id, username, displayName, avatar } = member;
  return { id, username, displayName, ...(avatar && { avatar }) };
}
