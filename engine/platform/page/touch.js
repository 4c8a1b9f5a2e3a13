import {Action, Button, Kind} from './events.js';

/** CSS pixels that a tap may slip. */
const slip = 8;
const zoomPerNotch = 1.25;

/** Fingers as a mouse: one taps and drags; two drag with the right button, and pinch for the wheel. */
export class Fingers {
  constructor(/** @type {HTMLCanvasElement} */ canvas, /** @type {import('./events.js').Post} */ post) {
    this.post = post;
    /** @type {Map<number, {x: number, y: number}>} */
    this.down = new Map();
    /** @type {'tap'|'drag'|'pinch'|'over'} */
    this.gesture = 'over';
    this.start = {x: 0, y: 0};
    this.span = 0;
    const listen = (/** @type {string} */ name, /** @type {(event: PointerEvent) => void} */ hear) =>
        canvas.addEventListener(name, (event) => event['pointerType'] === 'touch' && hear(/** @type {any} */ (event)));
    listen('pointerdown', (event) => this.land(event));
    listen('pointermove', (event) => this.move(event));
    for (const name of ['pointerup', 'pointercancel']) listen(name, (event) => this.lift(event));
    if (matchMedia('(pointer: coarse)').matches) this.point({x: -1, y: -1});
  }

  point(/** @type {{x: number, y: number}} */ {x, y}) {
    this.post(Kind.move, x, y, 1);
  }

  /** Points between the two, and returns how far apart they are. */
  pointBetween() {
    const [a, b] = this.down.values();
    this.point({x: (a.x + b.x) / 2, y: (a.y + b.y) / 2});
    return Math.max(Math.hypot(a.x - b.x, a.y - b.y), slip);
  }

  endGesture() {
    if (this.gesture === 'drag') this.post(Kind.button, Button.left, Action.release);
    if (this.gesture === 'pinch') this.post(Kind.button, Button.right, Action.release);
    this.gesture = 'over';
  }

  land(/** @type {PointerEvent} */ event) {
    this.endGesture();
    this.down.set(event.pointerId, {x: event.clientX, y: event.clientY});
    if (this.down.size === 1) {
      this.gesture = 'tap';
      this.point(this.start = this.down.get(event.pointerId));
    } else if (this.down.size === 2) {
      this.gesture = 'pinch';
      this.span = this.pointBetween();
      this.post(Kind.button, Button.right, Action.press);
    }
  }

  move(/** @type {PointerEvent} */ event) {
    const at = {x: event.clientX, y: event.clientY};
    if (this.down.has(event.pointerId)) this.down.set(event.pointerId, at);
    if (this.gesture === 'tap' && Math.hypot(at.x - this.start.x, at.y - this.start.y) > slip) {
      this.gesture = 'drag';
      this.post(Kind.button, Button.left, Action.press);
    }
    if (this.gesture === 'drag') this.point(at);
    if (this.gesture !== 'pinch') return;
    const before = this.span;
    this.span = this.pointBetween();
    this.post(Kind.wheel, 0, Math.log(this.span / before) / Math.log(zoomPerNotch));
  }

  lift(/** @type {PointerEvent} */ event) {
    if (this.gesture === 'tap' && event.type === 'pointerup') {
      for (const action of [Action.press, Action.release]) this.post(Kind.button, Button.left, action);
    }
    this.endGesture();
    this.down.delete(event.pointerId);
  }
}
