import type * as L from 'leaflet';
import { find } from '../parts/dom';
import { getJson } from '../parts/server';
import { addPin } from './pin';
import type { Town } from './town-labels';

export function fillInPoint(form: HTMLFormElement, point: L.LatLng): void {
  const { lat, lng } = point.wrap();
  find(form, '[name=latitude]', HTMLInputElement).value = lat.toFixed(5);
  find(form, '[name=longitude]', HTMLInputElement).value = lng.toFixed(5);
}

/** A click on the map fills in the form for a new place. Nothing is saved until that is sent. */
export function proposeOnClick(map: L.Map, form: HTMLFormElement, nearestTownPath: string): void {
  const name = find(form, '[name=name]', HTMLInputElement);
  let pin: L.Marker | undefined;
  let suggested = '';

  async function propose(point: L.LatLng): Promise<void> {
    pin?.remove();
    const proposed = (pin = addPin(map, point, { interactive: false, keyboard: false }));
    proposed.getElement()?.classList.add('map__pin--proposed');
    fillInPoint(form, point);
    name.focus();
    const query = { latitude: String(point.lat), longitude: String(point.lng) };
    const town = await getJson<Town | null>(nearestTownPath, query).catch(() => null);
    // A name that someone typed is theirs.
    if (pin !== proposed || !['', suggested].includes(name.value)) return;
    name.value = suggested = town?.name ?? '';
    if (document.activeElement === name) name.select();
  }

  map.on('click', ({ latlng }) => void propose(latlng));
  find(form, '[data-centre]', HTMLButtonElement).addEventListener(
    'click',
    () => void propose(map.getCenter()),
  );
  form.addEventListener('reset', () => {
    pin?.remove();
    pin = undefined;
  });
}
