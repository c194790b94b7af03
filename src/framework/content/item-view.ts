import { View } from '../http/reply';
import type { Slot } from '../view/slot';
import type { Content, ContentType } from './content-type';

/** An item on its own page. The template's slots are filled for each reader, even where the rest is shared. */
export class ItemView<Data extends object = object> extends View<Data> {
  readonly ownSlots: { name: string; slot: Slot<unknown>; context: unknown }[] = [];

  constructor(
    readonly type: ContentType,
    readonly content: Content,
    data: Data,
    template?: string,
  ) {
    super(template, data);
    this.at(content.path);
  }

  /** Places on this kind of page that other modules fill, by the names that `{{slot}}` has for them. */
  withSlots<Context>(slots: Record<string, Slot<Context>>, context: Context): this {
    for (const [name, slot] of Object.entries(slots))
      this.ownSlots.push({ name, slot: slot as Slot<unknown>, context });
    return this;
  }
}

/**
 * Renders an item's page, at its one address. `{{slot "tools"}}` gets other modules' buttons, and
 * `{{slot "below"}}` their sections, such as the comments.
 */
export function itemView<Item extends { id: number }, Data extends object>(
  type: ContentType<Item>,
  item: Item,
  data: Data,
  template?: string,
): ItemView<Data> {
  return new ItemView(type, type.contentOf(item), data, template);
}
