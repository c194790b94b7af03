import { Injectable } from '@nestjs/common';
import type { Viewer } from '../access/viewer';
import type { View } from '../http/reply';
import type { Panel } from '../view/panel';
import { Panels } from '../view/panels';
import { BELOW_CONTENT, CONTENT_TOOLS } from './content-slots';
import type { ItemView } from './item-view';

@Injectable()
export class ItemSlots {
  constructor(private readonly panels: Panels) {}

  /** A copy of the view with this reader's panels. */
  async fill(view: ItemView, viewer: Viewer, page: number): Promise<View> {
    const slots: Record<string, Panel[]> = {};
    for (const { name, slot, context } of view.ownSlots)
      slots[name] = await this.panels.for(slot, viewer, context);
    slots.tools = await this.panels.for(CONTENT_TOOLS, viewer, view.content);
    slots.below = await this.panels.for(BELOW_CONTENT, viewer, { ...view.content, page });
    // A theme may show them with `{{> panels panels}}`.
    return Object.assign(
      view.filling(slots),
      !view.shared && { data: { panels: slots.below, ...view.data } },
    );
  }
}
