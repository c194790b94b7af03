import * as L from 'leaflet';
import { afterPause, create } from '../parts/dom';
import { getJson } from '../parts/server';
import { inView } from './in-view';

export interface Town {
  name: string;
  latitude: number;
  longitude: number;
}

const LEAST_ZOOM = 3;
// In pixels, with some air around a label.
const LABEL = { letter: 6.5, margin: 16, height: 26 };

/** Keeps the larger towns in view named. */
export function labelTowns(map: L.Map, address: string): void {
  const labels = L.layerGroup().addTo(map);
  const pane = map.createPane('towns');
  pane.ariaHidden = 'true';

  async function refresh(): Promise<void> {
    const bounds = map.getBounds();
    const towns = map.getZoom() < LEAST_ZOOM ? [] : await townsIn(bounds, address);
    if (!bounds.equals(map.getBounds())) return;
    labels.clearLayers();
    const taken: L.Bounds[] = [];
    for (const { name, latitude, longitude } of towns) {
      const point = inView(map, { lat: latitude, lng: longitude });
      const corner = map.latLngToContainerPoint(point);
      const box = L.bounds(corner, corner.add([name.length * LABEL.letter + LABEL.margin, LABEL.height]));
      if (taken.some((other) => other.overlaps(box))) continue;
      taken.push(box);
      const icon = L.divIcon({ className: 'map__town', html: create('span', {}, name), iconSize: [6, 6] });
      labels.addLayer(L.marker(point, { icon, pane: 'towns', interactive: false, keyboard: false }));
    }
  }

  map.on('moveend', afterPause(150, refresh));
  void refresh();
}

function townsIn(bounds: L.LatLngBounds, address: string): Promise<Town[]> {
  const area = {
    south: bounds.getSouth().toFixed(4),
    west: bounds.getWest().toFixed(4),
    north: bounds.getNorth().toFixed(4),
    east: bounds.getEast().toFixed(4),
  };
  // The map is still of use without them.
  return getJson<Town[]>(address, area).catch(() => []);
}
