import 'leaflet/dist/leaflet.css';
import './map.css';
import './place-list.css';
import * as L from 'leaflet';
import { find } from '../parts/dom';
import { drawOutline } from './outline';
import { labelTowns } from './town-labels';

// The outline is exact to a few kilometres, so there is no more to see further in.
const ZOOM = { least: 1, outline: 12, tiles: 18, town: 9, street: 13 };
const EDGE_OF_THE_WORLD = 85.06;

/** Starts the partial `places/map`. */
export function createMap(element: HTMLElement): L.Map {
  const { tiles, outline = '', towns = '', zoomIn, zoomOut } = element.dataset;
  const credit = find(element, '.map__credit', HTMLElement);
  const isCalm = matchMedia('(prefers-reduced-motion: reduce)').matches;
  credit.remove();
  element.hidden = false;
  const map = L.map(element, {
    center: [25, 10],
    zoom: ZOOM.least,
    minZoom: ZOOM.least,
    maxZoom: tiles ? ZOOM.tiles : ZOOM.outline,
    // Far enough for any view across the date line, and no further than the outline is drawn.
    maxBounds: L.latLngBounds([-EDGE_OF_THE_WORLD, -540], [EDGE_OF_THE_WORLD, 540]),
    zoomControl: false,
    scrollWheelZoom: false,
    zoomAnimation: !isCalm,
    inertia: !isCalm,
  });
  L.control.zoom({ zoomInTitle: zoomIn, zoomOutTitle: zoomOut }).addTo(map);
  map.attributionControl.setPrefix(false).addAttribution(credit.innerHTML);
  // Until someone turns to the map, the wheel scrolls the page.
  element.addEventListener('focusin', () => map.scrollWheelZoom.enable());
  element.addEventListener('focusout', () => map.scrollWheelZoom.disable());

  whenNearlyInSight(element, () => {
    // Tile servers ask to be told which site is calling.
    if (tiles) L.tileLayer(tiles, { referrerPolicy: 'strict-origin' }).addTo(map);
    else void drawOutline(map, outline).then(() => labelTowns(map, towns));
  });
  return map;
}

/** Shows all the points, by the shorter way round the world. */
export function frame(map: L.Map, points: L.LatLng[]): void {
  const eastward = points.map((point) => point.wrap()).sort((a, b) => a.lng - b.lng);
  const longitudes = eastward.map(({ lng }) => lng);
  const gaps = longitudes.map(
    (lng, index) => lng - (longitudes.at(index - 1) ?? 0) + (index === 0 ? 360 : 0),
  );
  const first = gaps.indexOf(Math.max(...gaps));
  const joined = eastward.map(({ lat, lng }, index) => L.latLng(lat, index < first ? lng + 360 : lng));
  const maxZoom = map.getMaxZoom() === ZOOM.tiles ? ZOOM.street : ZOOM.town;
  if (points.length > 0)
    map.fitBounds(L.latLngBounds(joined), { padding: [40, 40], maxZoom, animate: false });
}

function whenNearlyInSight(element: Element, action: () => void): void {
  const observer = new IntersectionObserver(
    (entries) => {
      if (!entries.some((entry) => entry.isIntersecting)) return;
      observer.disconnect();
      action();
    },
    { rootMargin: '400px' },
  );
  observer.observe(element);
}
