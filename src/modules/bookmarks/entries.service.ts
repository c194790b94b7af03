import { Injectable } from '@nestjs/common';
import { type Content, type ContentRef, ContentRegistry, type Viewer } from '../../framework';
import { type ItemColumns, itemOf } from '../../framework/content';

/** An item in one of a member's lists, with the label of its kind and the time that it came there. */
export type Entry = Content & { label: string; listedAt: Date };

export const keyOfItem = ({ type, id }: ContentRef): string => `${type} ${id}`;

@Injectable()
export class Entries {
  constructor(private readonly registry: ContentRegistry) {}

  /** Without the items that the viewer can no longer see. */
  async of<Stored extends ItemColumns>(
    viewer: Viewer,
    rows: Stored[],
    timeOf: (row: Stored) => Date,
  ): Promise<Entry[]> {
    const contentOf = await this.registry.load(viewer, rows.map(itemOf));
    return rows.flatMap((row) => {
      const [item, type] = [contentOf(itemOf(row)), this.registry.typeNamed(row.itemType)];
      return item && type ? { ...item, label: type.label, listedAt: timeOf(row) } : [];
    });
  }
}
