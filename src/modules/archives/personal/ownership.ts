import type { Driver, EntityMetadata } from 'typeorm';
import { isArchived, personalRulesOf } from '../../../framework/archive';
import { Member } from '../../auth';

type ForeignKey = EntityMetadata['foreignKeys'][number];

// Any other reference, such as `blockedId`, is what someone else has stored about the member.
const OWNER = /^(member|author|owner|uploader|sender|buyer|customer)Id$/;
// A name that ends in Key is a secret or, like `emailKey`, a copy for comparing.
// Nor is a member told which moderator deleted their writing.
const NOT_FOR_MEMBERS = /^sealed|^deletedById$|(hash|hashes|secret|token|key|sealed|password)$/i;

const isToMember = (key: ForeignKey): boolean => key.referencedEntityMetadata.target === Member;

/** An SQL condition on `alias` that keeps the rows of `:memberId`. Undefined where no row is any member's. */
export function ownedBy(
  entity: EntityMetadata,
  alias: string,
  driver: Driver,
  passed: EntityMetadata[] = [],
): string | undefined {
  if (!isArchived(entity) || passed.includes(entity)) return undefined;
  const column = (name: string): string => `${alias}.${driver.escape(name)}`;
  const { partOf } = personalRulesOf(entity);
  const owners = partOf ? undefined : ownerColumnsOf(entity);
  if (owners) return anyOf(owners.map((name) => `${column(name)} = :memberId`));

  // Rows that name no member belong to whoever owns what they are a part of, as the lines of an order do.
  const parts = entity.foreignKeys.filter((key) =>
    partOf ? key.columnNames.includes(partOf) : key.onDelete === 'CASCADE',
  );
  return anyOf(
    parts.flatMap(({ columnNames: [name = ''], referencedEntityMetadata: whole }) => {
      const outer = `${alias}_whole`;
      const isOwn = ownedBy(whole, outer, driver, [...passed, entity]);
      const wholes = `SELECT ${outer}.id FROM ${driver.escape(whole.tableName)} ${outer}`;
      return isOwn ? `${column(name)} IN (${wholes} WHERE ${isOwn})` : [];
    }),
  );
}

export function columnsForOwner(entity: EntityMetadata): string[] {
  const { without = [] } = personalRulesOf(entity);
  return entity.columns
    .filter(({ isVirtual }) => !isVirtual)
    .map(({ propertyName }) => propertyName)
    .filter((name) => !NOT_FOR_MEMBERS.test(name) && !without.includes(name));
}

function ownerColumnsOf(entity: EntityMetadata): string[] | undefined {
  if (entity.target === Member) return ['id'];
  const toMembers = entity.foreignKeys.filter(isToMember).flatMap(({ columnNames }) => columnNames);
  return (
    personalRulesOf(entity).by ??
    (toMembers.length > 0 ? toMembers.filter((name) => OWNER.test(name)) : undefined)
  );
}

const anyOf = (conditions: string[]): string | undefined =>
  conditions.length > 0 ? `(${conditions.join(' OR ')})` : undefined;
