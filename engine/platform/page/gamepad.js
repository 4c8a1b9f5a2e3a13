import {Kind} from './events.js';

const Axis = {
  leftX: 0,
  leftY: 1,
  leftTrigger: 4,
  rightTrigger: 5
};
/** The browser's number for each of GLFW's buttons, in its standard mapping. */
const buttonNumbers = [0, 1, 2, 3, 4, 5, 8, 9, 16, 10, 11, 12, 15, 13, 14];

/** A gamepad sends no events, so it is asked for as long as there is one. */
export function followGamepad(/** @type {import('./events.js').Post} */ post) {
  let before = [];
  const poll = () => {
    const pad = Array.from(navigator.getGamepads()).find((each) => each?.mapping === 'standard');
    const axes =
        pad ? [...pad.axes.slice(0, 4), ...[6, 7].map((i) => 2 * pad.buttons[i].value - 1)] : [0, 0, 0, 0, -1, -1];
    const bits = buttonNumbers.reduce((all, number, bit) => all | Number(pad?.buttons[number]?.pressed ?? 0) << bit, 0);
    axes.forEach((value, axis) => value === before[axis] || post(Kind.padAxis, axis, value));
    if (bits !== before[axes.length]) post(Kind.padButtons, bits);
    before = [...axes, bits];
    if (pad) requestAnimationFrame(poll);
  };
  addEventListener('gamepadconnected', poll);
}

/** Calls `hear` with each event of a finger on the element, and with null when it lifts. */
function followFinger(/** @type {Element} */ element, /** @type {(event: PointerEvent?) => void} */ hear) {
  for (const name of ['pointerdown', 'pointermove', 'pointerup', 'pointercancel'])
    element.addEventListener(name, (event) => hear(event['buttons'] ? /** @type {PointerEvent} */ (event) : null));
}

/** A stick and two triggers on the screen, for thumbs. */
export function followThumbs(/** @type {import('./events.js').Post} */ post) {
  const stick = document.getElementById('stick');
  followFinger(stick, (event) => {
    const {left, top, width} = stick.getBoundingClientRect();
    const tilt = event ? [event.clientX - left, event.clientY - top].map((along) => 2 * along / width - 1) : [0, 0];
    const [x, y] = tilt.map((along) => along / Math.max(Math.hypot(...tilt), 1));
    stick.querySelector('div').style.transform = `translate(${30 * x}px, ${30 * y}px)`;
    post(Kind.padAxis, Axis.leftX, x);
    post(Kind.padAxis, Axis.leftY, y);
  });
  const [up, down] = Array.from(document.querySelectorAll('#lift button'));
  followFinger(up, (event) => post(Kind.padAxis, Axis.rightTrigger, event ? 1 : -1));
  followFinger(down, (event) => post(Kind.padAxis, Axis.leftTrigger, event ? 1 : -1));
}
