import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository } from 'typeorm';
import { insertMissing, type Phrase, phrase } from '../../../framework';
import { Routes } from '../../../framework/http';
import { OldAddress } from '../entities/old-address.entity';
import { digestOf } from '../reading/values';
import type { Move } from '../storing/move';
import { plainAddress } from './address';
import { OldAddresses } from './old-addresses.service';

export type Target = Pick<OldAddress, 'itemType' | 'itemId'> & { path?: string };

export interface Claim {
  addresses?: string[];
  target: Target;
}

/** Gives old addresses to what is imported, and says which of them cannot lead there. */
@Injectable()
export class Claims {
  private ownPaths?: RegExp;

  constructor(
    private readonly routes: Routes,
    private readonly oldAddresses: OldAddresses,
    @InjectRepository(OldAddress) private readonly addresses: Repository<OldAddress>,
  ) {}

  /** Gives the problems of each claim. An address stays with the first to claim it. */
  async grant(move: Move, claims: Claim[]): Promise<Phrase[][]> {
    const wanted = claims.map(({ addresses = [] }) => [
      ...new Set(addresses.flatMap((address) => plainAddress(address) ?? [])),
    ]);
    const holderOf = await this.oldAddresses.load(wanted.flat());
    const granted = new Map<string, OldAddress>();
    const problems = claims.map(({ target: { itemType, itemId, path = '' } }, index) =>
      (wanted[index] ?? []).flatMap((address) => {
        const holder = holderOf(address);
        if (holder?.itemType === itemType && holder.itemId === itemId) return [];
        if (holder || granted.has(address) || move.wouldHave('address', address))
          return phrase('Its old address {address} already leads to something else.', { address });
        granted.set(address, { address: digestOf(address), itemType, itemId, path });
        return this.isOwn(address) && address !== path
          ? phrase('Its old address {address} is one of this site’s own, and a page there comes first.', {
              address,
            })
          : [];
      }),
    );
    if (!move.isDryRun) await insertMissing(this.addresses, [...granted.values()]);
    return problems;
  }

  private isOwn(address: string): boolean {
    if (address.startsWith('/?')) return false;
    this.ownPaths ??= new RegExp(
      `^(?:${this.routes
        .all()
        .flatMap(({ method, path }) => (method === 'get' ? patternOf(path) : []))
        .join('|')})(?:\\?|$)`,
    );
    return this.ownPaths.test(address);
  }
}

function patternOf(route: string): string {
  return route
    .replace(/[^\w/:-]/g, '\\$&')
    .replace(/:(\w+)/g, (_, name: string) => (name === 'id' ? '[1-9]\\d{0,8}(?:-[^/]*)?' : '[^/]+'));
}
