import {Action, Button, Kind} from './events.js';

export class Mouse {
  constructor(/** @type {HTMLCanvasElement} */ canvas, /** @type {import('./events.js').Post} */ post) {
    this.canvas = canvas;
    this.post = post;
    this.x = this.y = 0;
    this.buttons = 0;
    this.wantsCapture = false;
    for (const name of ['pointerdown', 'pointermove', 'pointerup', 'pointercancel'])
      canvas.addEventListener(name, (event) => this.follow(/** @type {PointerEvent} */ (event)));
    canvas.addEventListener('wheel', (event) => this.turnWheel(event), {passive: false});
    canvas.addEventListener('contextmenu', (event) => event.preventDefault());
    canvas.addEventListener('mousedown', (event) => event.preventDefault());  // or the text field would lose the focus
    for (const name of ['pointerlockchange', 'pointerlockerror'])
      document.addEventListener(name, () => this.noteLoss());
  }

  follow(/** @type {PointerEvent} */ event) {
    if (event.pointerType === 'touch') return;
    const isLocked = document.pointerLockElement === this.canvas;
    if (event.type === 'pointerdown') focus();
    if (event.type === 'pointerdown' && !isLocked) this.canvas.setPointerCapture(event.pointerId);
    this.x = isLocked ? this.x + event.movementX : event.clientX;
    this.y = isLocked ? this.y + event.movementY : event.clientY;
    this.post(Kind.move, this.x, this.y, 0);
    // The bits of `buttons` are in GLFW's order.
    for (const button of Object.values(Button)) {
      if ((event.buttons ^ this.buttons) >> button & 1)
        this.post(Kind.button, button, event.buttons >> button & 1 ? Action.press : Action.release);
    }
    this.buttons = event.buttons;
  }

  turnWheel(/** @type {WheelEvent} */ event) {
    event.preventDefault();
    // By pixels, lines and pages. A pinch on a touchpad comes as a fine wheel with Control.
    const perNotch = event.ctrlKey && Math.abs(event.deltaY) < 50 ? 20 : [100, 3, 1][event.deltaMode];
    this.post(Kind.wheel, -event.deltaX / perNotch, -event.deltaY / perNotch);
  }

  capture(/** @type {boolean} */ captures) {
    this.wantsCapture = captures;
    if (!captures) return document.exitPointerLock?.();
    if (!this.canvas.requestPointerLock) return this.noteLoss();
    Promise.resolve(this.canvas.requestPointerLock()).catch(() => this.noteLoss());
  }

  /** The browser takes Escape for itself, and frees the pointer. The program lets go as it does for another window. */
  noteLoss() {
    if (!this.wantsCapture || document.pointerLockElement) return;
    this.post(Kind.focus, 0);
    this.post(Kind.focus, Number(document.hasFocus()));
  }
}
