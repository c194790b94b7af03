export { Geocoder, type Town } from './geocoding/geocoder';
export { kilometresBetween, type Point } from './geocoding/point';
export { formValuesOf } from './place.form';
export { Places } from './places';
export { PlacesModule } from './places.module';
