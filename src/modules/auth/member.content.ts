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
  whereContains,
} from '../../framework';
import { memberPath } from './auth.paths';
import { loginKey, Member } from './entities/member.entity';

/** Members as others see them: their public profiles. */
@Injectable()
export class MemberContent extends ContentType<Member> {
  readonly name = 'member';
  readonly label = 'Members';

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
  return query
    .leftJoin(`${query.alias}.author`, 'author')
    .addSelect(['author.id', 'author.username', 'author.displayName']);
}

export function bylineOf(member: Byline | null | undefined): Byline | null {
  return member ? { id: member.id, username: member.username, displayName: member.displayName } : null;
}
