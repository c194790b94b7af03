import { Injectable } from '@nestjs/common';
import { type Content, CONTENT_TOOLS, Fills, isGuest, type Panel, panel, type Viewer } from '../../framework';
import { ViewHistory } from './recent/view-history.service';
import { SavedItems } from './saved/saved-items.service';

@Injectable()
export class BookmarksPanels {
  constructor(
    private readonly saved: SavedItems,
    private readonly history: ViewHistory,
  ) {}

  /** Being asked for the button is also how this module learns that a member is looking at an item. */
  @Fills(CONTENT_TOOLS, { order: 10 })
  async saveButton(viewer: Viewer, item: Content): Promise<Panel | undefined> {
    if (isGuest(viewer)) return undefined;
    this.history.note(viewer, item);
    return panel('bookmarks/button', { item, isSaved: await this.saved.has(viewer, item) });
  }
}
