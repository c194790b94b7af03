import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { In, Repository } from 'typeorm';
import type { CartLine } from '../cart/cart';
import { OrderLine } from '../entities/order-line.entity';
import { Variant } from '../entities/variant.entity';

/** Anyone can be any number of guests, so their unpaid orders are counted together. Their share is half the stock. */
@Injectable()
export class GuestShare {
  constructor(
    @InjectRepository(OrderLine) private readonly lines: Repository<OrderLine>,
    @InjectRepository(Variant) private readonly variants: Repository<Variant>,
  ) {}

  /** For lines that are in no order yet. With `isReserved`, they have left the stock already. */
  async isExceededBy(wanted: CartLine[], { isReserved = false } = {}): Promise<boolean> {
    if (wanted.length === 0) return false;
    const ids = In(wanted.map(({ variantId }) => variantId));
    const variants = await this.variants.findBy({ id: ids });
    const held = await this.lines
      .createQueryBuilder('line')
      .innerJoin('line.order', 'sale', "sale.status = 'placed' AND sale.buyerId IS NULL")
      .select('line.variantId', 'variantId')
      .addSelect('SUM(line.quantity)', 'quantity')
      .where({ variantId: ids })
      .groupBy('line.variantId')
      .getRawMany<{ variantId: number; quantity: number | string }>();
    return wanted.some(({ variantId, quantity }) => {
      const stock = variants.find(({ id }) => id === variantId)?.stock ?? Infinity;
      const before = Number(held.find((each) => each.variantId === variantId)?.quantity ?? 0);
      return before + quantity > (isReserved ? stock : stock - quantity);
    });
  }
}
