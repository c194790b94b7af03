import * as L from 'leaflet';
import { create } from '../parts/dom';
import { inView } from './in-view';

/** Where a row of the list says that its place is. */
export function pointOf({ dataset }: HTMLElement): L.LatLng {
  return L.latLng(Number(dataset.latitude), Number(dataset.longitude));
}

export function addPin(map: L.Map, point: L.LatLng, options: L.MarkerOptions = {}): L.Marker {
  const icon = L.divIcon({
    className: 'map__pin',
    html: create('span'),
    iconSize: [30, 36],
    iconAnchor: [15, 36],
    popupAnchor: [0, -32],
  });
  const pin = L.marker(inView(map, point), { icon, riseOnHover: true, ...options }).addTo(map);
  const follow = (): void => void pin.setLatLng(inView(map, pin.getLatLng()));
  map.on('moveend', follow);
  return pin.on('remove', () => map.off('moveend', follow));
}

export function labelPin(pin: L.Marker, number: number, name: string): void {
  const element = pin.getElement();
  element?.firstElementChild?.replaceChildren(String(number));
  if (element) Object.assign(element, { title: name, ariaLabel: `${number}. ${name}` });
}
