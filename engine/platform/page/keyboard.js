import {Action, Kind} from './events.js';

/** GLFW's number for each key, by its place. Command is taken for Control. */
const keys = new Map(Object.entries({
  Space: 32,
  Quote: 39,
  Comma: 44,
  Minus: 45,
  Period: 46,
  Slash: 47,
  Semicolon: 59,
  Equal: 61,
  BracketLeft: 91,
  Backslash: 92,
  BracketRight: 93,
  Backquote: 96,
  NumpadEnter: 335,
  ShiftLeft: 340,
  ControlLeft: 341,
  MetaLeft: 341,
  AltLeft: 342,
  ShiftRight: 344,
  ControlRight: 345,
  MetaRight: 345,
  AltRight: 346,
}));
'Escape Enter Tab Backspace Insert Delete ArrowRight ArrowLeft ArrowDown ArrowUp PageUp PageDown Home End'.split(' ')
    .forEach((code, i) => keys.set(code, 256 + i));
for (let i = 0; i < 26; ++i) keys.set('Key' + String.fromCharCode(65 + i), 65 + i);
for (let i = 0; i < 10; ++i) keys.set('Digit' + i, 48 + i).set('Numpad' + i, 320 + i);
for (let i = 0; i < 12; ++i) keys.set('F' + (i + 1), 290 + i);

const control = 2;

const modifiersOf = (/** @type {KeyboardEvent} */ event) =>
    Number(event.shiftKey) | Number(event.ctrlKey || event.metaKey) << 1 | Number(event.altKey) << 2;

/** Reloading, the address bar, zoom, history, tabs and full screen stay the browser's. */
function isBrowsers(/** @type {KeyboardEvent} */ event) {
  const name = /^[ -~]+$/.test(event.key) ? event.key : event.code.replace('Key', '');  // by its place in other scripts
  if (event.ctrlKey || event.metaKey) return /^([rltwnvi0-9=+-]|tab)$/i.test(name) && !event.altKey;
  return event.code === 'F5' || event.code === 'F11' || (event.altKey && event.code.startsWith('Arrow'));
}

/** The character on the key, if that can be told and is ASCII. Keys of other scripts keep their US names. */
function labelOf(/** @type {KeyboardEvent} */ event) {
  return !event.altKey && (event.shiftKey ? /^[a-z]$/i : /^[!-~]$/).test(event.key) ?
      event.key.toLowerCase().charCodeAt(0) :
      0;
}

export class Keyboard {
  constructor(/** @type {import('./events.js').Post} */ post) {
    this.post = post;
    this.held = new Set();
    this.pasted = '';
    // A phone's keyboard and an input method type only into a field.
    this.field = /** @type {HTMLInputElement} */ (document.getElementById('text'));
    this.field.addEventListener('input', (event) => event['isComposing'] || this.takeField());
    this.field.addEventListener('compositionend', () => this.takeField());
    addEventListener('keydown', (event) => this.press(event));
    addEventListener('keyup', (event) => this.release(event));
    addEventListener('paste', (event) => this.paste(/** @type {ClipboardEvent} */ (event)));
    addEventListener('blur', () => this.releaseAll());
  }

  type(/** @type {string} */ text) {
    for (const character of text) this.post(Kind.char, character.codePointAt(0));
  }

  takeField() {
    this.type(this.field.value);
    this.field.value = '';
  }

  press(/** @type {KeyboardEvent} */ event) {
    if (event.isComposing || isBrowsers(event) || document.querySelector('dialog[open], main:not([hidden])')) return;
    const key = keys.get(event.code || event.key);
    // AltGr is Control with Alt.
    const isText = [...event.key].length === 1 && !event.metaKey && (!event.ctrlKey || event.altKey);
    if (key || isText) event.preventDefault();
    if (key) {
      this.held.add(key);
      this.post(Kind.key, key, event.repeat ? Action.repeat : Action.press, modifiersOf(event), labelOf(event));
    }
    if (isText) this.type(event.key);
  }

  release(/** @type {KeyboardEvent} */ event) {
    const key = keys.get(event.code || event.key);
    if (event.key === 'Meta') return this.releaseAll();  // macOS tells of no other key's release meanwhile
    if (this.held.delete(key)) this.post(Kind.key, key, Action.release, modifiersOf(event), 0);
  }

  releaseAll() {
    for (const key of this.held) this.post(Kind.key, key, Action.release, 0, 0);
    this.held.clear();
  }

  /** Only this event may read the clipboard, so the shortcut waits for it. */
  paste(/** @type {ClipboardEvent} */ event) {
    event.preventDefault();
    this.pasted = event.clipboardData.getData('text');
    for (const action of [Action.press, Action.release]) this.post(Kind.key, keys.get('KeyV'), action, control, 0);
  }
}
