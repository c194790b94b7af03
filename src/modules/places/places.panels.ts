import { Injectable } from '@nestjs/common';
import {
  BELOW_CONTENT,
  Fills,
  panel,
  type Panel,
  Settings,
  Shared,
  type ShownContent,
  type Viewer,
} from '../../framework';
import { presentPlace } from './places.presenter';
import { Places } from './places.service';
import { PlaceSettings } from './places.settings';

@Injectable()
export class PlacesPanels {
  constructor(
    private readonly places: Places,
    private readonly settings: Settings,
  ) {}

  @Fills(BELOW_CONTENT, { order: 30 })
  @Shared()
  async placesOf(_viewer: Viewer, item: ShownContent): Promise<Panel | undefined> {
    const places = this.places.areTakenBy(item) ? await this.places.of(item) : [];
    if (places.length === 0) return undefined;
    return panel('places/section', {
      places: places.map(presentPlace),
      tiles: this.settings.of(PlaceSettings),
    });
  }
}
