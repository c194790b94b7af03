import * as L from 'leaflet';

/** The world repeats sideways. This is the point on the copy that the map is looking at. */
export function inView(map: L.Map, { lat, lng }: L.LatLngLiteral): L.LatLng {
  return L.latLng(lat, lng + 360 * Math.round((map.getCenter().lng - lng) / 360));
}
