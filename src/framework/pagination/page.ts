import { createParamDecorator, type ExecutionContext } from '@nestjs/common';
import type { Request } from 'express';
import { NotFound } from '../access/denials';

/** One page of a list, for the partial `pagination`. */
export class Page<Item> {
  readonly pageCount: number;

  constructor(
    readonly items: Item[],
    readonly number: number,
    readonly total: number,
    readonly size: number,
  ) {
    this.pageCount = Math.max(1, Math.ceil(total / size));
  }

  map<Other>(present: (item: Item) => Other): Page<Other> {
    return this.withItems(this.items.map(present));
  }

  withItems<Other>(items: Other[]): Page<Other> {
    return new Page(items, this.number, this.total, this.size);
  }
}

export function pageNumberIn(text: string | undefined): number {
  if (text && !/^[1-9]\d{0,7}$/.test(text)) throw new NotFound();
  return Number(text || 1);
}

/** The number in `?page=`. */
export const PageNumber = createParamDecorator((_: unknown, context: ExecutionContext) =>
  pageNumberIn(context.switchToHttp().getRequest<Request>().query.page as string | undefined),
);

/** The first page, the last, and those around the current one. `null` stands for a gap. */
export function slidingWindow({ number, pageCount }: Page<unknown>): (number | null)[] {
  const centre = Math.min(Math.max(number, 3), pageCount - 2);
  const near = [1, centre - 1, centre, centre + 1, pageCount].filter(
    (each) => each >= 1 && each <= pageCount,
  );
  const shown = [...new Set(near)].sort((a, b) => a - b);
  return shown.flatMap((each, index) => {
    const skipped = each - (shown[index - 1] ?? 0) - 1;
    return skipped === 0 ? [each] : [skipped === 1 ? each - 1 : null, each];
  });
}
