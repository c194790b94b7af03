import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { parse } from 'cookie';
import type { Request } from 'express';
import { Repository } from 'typeorm';
import { Config, Database, DAY, QueryCache, Settings } from '../../../framework';
import { viewerOf } from '../../../framework/access';
import { Secret } from '../../../framework/config';
import { cookieName, cookieOptions } from '../../../framework/http';
import { Member } from '../../auth';
import { MemberCart } from '../entities/member-cart.entity';
import { ShopSettings } from '../shop.settings';
import { type Cart, type CartLine, cartOf, EMPTY_CART, inCurrency, merged } from './cart';

const PURPOSE = 'shop cart';
const COOKIE_LASTS = 30 * DAY;

/** A member's cart is a row, and a guest's a sealed cookie. An empty cart is neither, so that guest's pages stay cached. */
@Injectable()
export class CartStore {
  private readonly cookie: string;
  // A request's own cookie is out of date once its response has replaced it.
  private readonly replaced = new WeakMap<Request, Cart>();

  constructor(
    private readonly config: Config,
    private readonly secret: Secret,
    private readonly settings: Settings,
    private readonly database: Database,
    private readonly cache: QueryCache,
    @InjectRepository(MemberCart) private readonly rows: Repository<MemberCart>,
  ) {
    this.cookie = cookieName(config, 'cart');
  }

  /** What a member had put in as a guest joins their own cart here. */
  async read(request: Request): Promise<Cart> {
    const { id } = viewerOf(request);
    const brought = this.inCookie(request);
    if (!id) return brought;
    return brought.lines.length > 0 ? this.change(request, (lines) => lines) : this.inRow(id);
  }

  /** For every page's masthead, so it seldom costs a query. */
  async itemCount(request: Request): Promise<number> {
    const { id } = viewerOf(request);
    const { lines } = await (id && this.inCookie(request).lines.length === 0
      ? this.cache.remember(`shop cart ${id}`, () => this.inRow(id))
      : this.read(request));
    return lines.reduce((sum, line) => sum + line.quantity, 0);
  }

  async change(request: Request, edit: (lines: CartLine[]) => CartLine[]): Promise<Cart> {
    const { id: memberId } = viewerOf(request);
    const brought = this.inCookie(request);
    if (!memberId) return this.setCookie(request, this.priced(cartOf(edit(brought.lines))));
    const saved = await this.database.atomically(async () => {
      await this.database.lock(Member, memberId);
      const cart = this.priced(cartOf(edit(merged((await this.inRow(memberId)).lines, brought.lines))));
      await (cart.lines.length > 0
        ? this.rows.upsert({ memberId, cart }, ['memberId'])
        : this.rows.delete(memberId));
      return cart;
    });
    if (brought.lines.length > 0) this.setCookie(request, EMPTY_CART);
    return saved;
  }

  private async inRow(memberId: number): Promise<Cart> {
    return this.priced((await this.rows.findOneBy({ memberId }))?.cart ?? EMPTY_CART);
  }

  private priced(cart: Cart): Cart {
    return inCurrency(cart, this.settings.of(ShopSettings).currency);
  }

  private inCookie(request: Request): Cart {
    const replacement = this.replaced.get(request);
    const sealed = parse(request.headers.cookie ?? '')[this.cookie];
    if (replacement || sealed === undefined) return replacement ?? EMPTY_CART;
    const cart = this.secret.unseal(PURPOSE, sealed) as Cart | undefined;
    return cart ? this.priced(cart) : this.setCookie(request, EMPTY_CART);
  }

  private setCookie(request: Request, cart: Cart): Cart {
    const options = cookieOptions(this.config);
    if (cart.lines.length === 0) request.res?.clearCookie(this.cookie, options);
    else
      request.res?.cookie(this.cookie, this.secret.seal(PURPOSE, cart), { ...options, maxAge: COOKIE_LASTS });
    this.replaced.set(request, cart);
    return cart;
  }
}
