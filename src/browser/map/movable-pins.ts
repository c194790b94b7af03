import type * as L from 'leaflet';
import { afterPause } from '../parts/dom';
import { inView } from './in-view';
import { addPin, labelPin, pointOf } from './pin';

const STEP_PIXELS = 8;
const STEPS: Record<string, L.PointTuple | undefined> = {
  ArrowLeft: [-STEP_PIXELS, 0],
  ArrowRight: [STEP_PIXELS, 0],
  ArrowUp: [0, -STEP_PIXELS],
  ArrowDown: [0, STEP_PIXELS],
};

/** A pin for each row of the list, to be moved by dragging or with the arrow keys. */
export class MovablePins {
  private readonly pins = new Map<string, L.Marker>();
  private readonly inHand = new Set<L.Marker>();

  constructor(
    private readonly map: L.Map,
    private readonly onMoved: (rowId: string, point: L.LatLng) => void,
  ) {}

  /** Puts each pin where its row says, unless someone is moving it just now. */
  match(rows: HTMLElement[]): void {
    for (const [id, pin] of this.pins) {
      if (rows.some((row) => row.id === id)) continue;
      pin.remove();
      this.pins.delete(id);
    }
    rows.forEach((row, index) => {
      const pin = this.pins.get(row.id) ?? this.add(row);
      if (!this.inHand.has(pin)) pin.setLatLng(inView(this.map, pointOf(row)));
      labelPin(pin, index + 1, row.dataset.name ?? '');
    });
  }

  private add(row: HTMLElement): L.Marker {
    const pin = addPin(this.map, pointOf(row), { draggable: true, autoPan: true });
    const putDown = (): void => {
      this.inHand.delete(pin);
      this.onMoved(row.id, pin.getLatLng());
    };
    const putDownSoon = afterPause(500, putDown);
    pin.on('dragstart', () => this.inHand.add(pin)).on('dragend', putDown);
    pin.getElement()?.setAttribute('aria-describedby', 'map-hint');
    pin.getElement()?.addEventListener('keydown', (event) => {
      const step = STEPS[event.key];
      if (!step) return;
      event.preventDefault();
      event.stopPropagation();
      this.inHand.add(pin);
      pin.setLatLng(this.map.unproject(this.map.project(pin.getLatLng()).add(step)));
      this.map.panInside(pin.getLatLng(), { padding: [40, 40] });
      putDownSoon();
    });
    this.pins.set(row.id, pin);
    return pin;
  }
}
