export { formValuesOf } from './forms/place.form';
export { Geocoder, type Town } from './geocoding/geocoder.service';
export { kilometresBetween, type Point } from './geocoding/point';
export { chordOf, pointAt, type Position, positionOf } from './geocoding/position';
export { PlacesModule } from './places.module';
export { Places } from './places.service';
export { PlaceSettings } from './places.settings';
