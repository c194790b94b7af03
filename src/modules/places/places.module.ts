import { Global, Module } from '@nestjs/common';
import { Feature } from '../../framework';
import { PlacesApiController } from './api/places.controller';
import { Place } from './entities/place.entity';
import { Geocoder } from './geocoding/geocoder.service';
import { CreatePlaces1797701700000 } from './migrations/1797701700000-create-places';
import { PlaceKeywords } from './place-keywords.service';
import { PlacesController } from './places.controller';
import { PlacesPanels } from './places.panels';
import * as paths from './places.paths';
import { Places } from './places.service';
import { PlaceSettings } from './places.settings';
import { RemovedPlaceController } from './removed-place.controller';
import { TownsController } from './towns.controller';

@Global()
@Feature({
  name: 'places',
  requires: ['api', 'auth'],
  entities: [Place],
  migrations: [CreatePlaces1797701700000],
  paths,
  settings: { label: 'Maps', form: PlaceSettings },
  optional: { label: 'Places', description: 'A post can carry named places, which readers see on a map.' },
})
@Module({
  controllers: [PlacesApiController, PlacesController, RemovedPlaceController, TownsController],
  providers: [Geocoder, PlaceKeywords, Places, PlacesPanels],
  exports: [Geocoder],
})
export class PlacesModule {}
