// Starts the program on a worker, and answers what it asks of the page.
import {Address} from './address.js';
import {Downloads, loadScript} from './download.js';
import {Kind} from './events.js';
import {chooseFiles, Files, filesIn} from './files.js';
import {followGamepad, followThumbs} from './gamepad.js';
import {Keyboard} from './keyboard.js';
import {Mouse} from './mouse.js';
import {Fingers} from './touch.js';

/** @typedef {(message: string, more?: {detail?: string, link?: string, address?: string}) => void} ShowFault */

const tooLittleMemory =
    'There is too little memory for this. Close other tabs, or use Overland for the desktop, which has no such limit.';
/** More would cost a phone much, and show little. */
const mostPixelsPerPoint = 2;

const canvas = document.querySelector('canvas');
const cover = document.querySelector('main');

/** Phones refuse to set aside as much as the program could use. Null if there is not even the least. */
function reserveMemory() {
  const pagesPerMib = 16;
  for (const mib of [2048, 1024, 512, 256]) {
    try {
      return new WebAssembly.Memory({initial: 64 * pagesPerMib, maximum: mib * pagesPerMib, shared: true});
    } catch {
      continue;
    }
  }
  return null;
}

/** By the shortest of a few frames, since a display does not say. */
async function displayRate() {
  const times = [];
  while (times.length < 8) times.push(await new Promise(requestAnimationFrame));
  return Math.max(Math.round(1000 / Math.min(...times.slice(1).map((time, i) => time - times[i]))), 30);
}

/** Its methods are what `ask` in page_calls.h calls. Each takes words, and may return a list of them. */
class Page {
  constructor(/** @type {Address} */ address, /** @type {ShowFault} */ showFault) {
    this.address = address;
    this.showFault = showFault;
    /** @type {Files} */
    this.files = null;
    /** @type {string[]} */
    this.dropped = [];
    this.expectsText = false;
  }

  listen(/** @type {import('./events.js').Post} */ post) {
    this.keyboard = new Keyboard(post);
    this.mouse = new Mouse(canvas, post);
    let rate = 60;
    const tellSize = () =>
        post(Kind.size, canvas.clientWidth, canvas.clientHeight, Math.min(devicePixelRatio, mostPixelsPerPoint), rate);
    tellSize();
    addEventListener('resize', tellSize);
    displayRate().then((measured) => {
      rate = measured;
      tellSize();
    });
    new Fingers(canvas, post);
    followGamepad(post);
    followThumbs(post);
    // Safari brings up a phone's keyboard only during a tap.
    canvas.addEventListener('touchend', () => {
      if (!this.expectsText) return;
      canvas.focus();
      this.keyboard.field.focus();
    });
    addEventListener('focus', () => post(Kind.focus, 1));
    addEventListener('blur', () => post(Kind.focus, 0));

    const sign = document.getElementById('dropping');
    addEventListener('dragover', (event) => {
      event.preventDefault();
      sign.hidden = !event.dataTransfer.types.includes('Files');
    });
    addEventListener('dragleave', () => sign.hidden = true);
    addEventListener('drop', async (event) => {
      event.preventDefault();
      sign.hidden = true;
      try {
        this.dropped = this.files.add(await filesIn(event.dataTransfer));
        post(Kind.drop);
      } catch (error) {
        alert(`The browser cannot read what was dropped: ${error.message}`);
      }
    });
  }

  showCanvas() {
    cover.hidden = cover.dataset.fault === undefined;
    canvas.focus();
  }

  /** With the CSS pixels that panels take below the terrain; with none, it hides them. */
  placeSticks(/** @type {string} */ covered) {
    const sticks = document.getElementById('sticks');
    sticks.hidden = covered === undefined;
    sticks.style.setProperty('--covered', `${covered}px`);
  }

  setBusy(/** @type {string} */ isBusy) {
    canvas.setAttribute('aria-busy', isBusy);
  }

  setTitle(/** @type {string} */ title) {
    document.title = title;
  }

  setCursor(/** @type {string} */ name) {
    canvas.style.cursor = name;
  }

  showAddress(/** @type {string[]} */...words) {
    return [this.address.show(words)];
  }

  capturePointer() {
    this.mouse.capture(true);
  }

  freePointer() {
    this.mouse.capture(false);
  }

  toggleFullScreen() {
    (document.fullscreenElement ? document.exitFullscreen() : document.documentElement.requestFullscreen?.())
        ?.catch(() => console.info('The browser refused the full screen.'));
  }

  startText() {
    this.expectsText = true;
    this.keyboard.field.focus();
  }

  endText() {
    this.expectsText = false;
    canvas.focus();
  }

  takePasted() {
    return [this.keyboard.pasted];
  }

  copy(/** @type {string} */ text) {
    navigator.clipboard.writeText(text).catch(() => prompt('This browser lets you copy it only by hand:', text));
  }

  takeDropped() {
    return this.dropped;
  }

  async chooseFiles() {
    return this.files.add(await chooseFiles(false));
  }

  async chooseFolder() {
    return this.files.add(await chooseFiles(true));
  }

  loadFile(/** @type {string} */ path) {
    return this.files.load(path);
  }

  loseContext() {
    this.showFault(
        'The browser has taken its graphics away from this page. It does so when the driver restarts, or when video ' +
        'memory runs out.');
  }

  fail(/** @type {string} */ cause) {
    if (/out of memory|\bOOM\b/i.test(cause)) return this.showFault(tooLittleMemory);
    const hasStarted = cover.hidden;
    const plain = {link: 'Start without the options in the address', address: location.pathname};
    this.showFault('The viewer had to stop.', {detail: cause, ...(hasStarted || !location.search ? {} : plain)});
  }
}

/** The program's warnings and errors. It shows them itself; this is for screen readers. */
function note(/** @type {string} */ line) {
  console.info(line);
  document.getElementById('notes').textContent = line;
}

export async function run(/** @type {ShowFault} */ showFault) {
  /** @type {import('./address.js').Site} */
  const site = JSON.parse(document.getElementById('site').textContent);
  if (site.title !== undefined) {
    document.getElementById('heading').textContent = site.title;
    cover.style.backgroundImage = 'url(preview.jpg)';
  }
  const wasmMemory = reserveMemory();
  if (!wasmMemory) return showFault(tooLittleMemory);

  const downloads = new Downloads();
  let address, wasmBinary, contents;
  try {
    address = new Address(site);
    [wasmBinary, contents] = await Promise.all([
      downloads.getProgram(), Promise.all(address.files.map(({url, text}) => downloads.get(url, text))),
      downloads.get('overland.js', 'The viewer').then(() => loadScript('overland.js')),  // so both are of one release
    ]);
  } catch (error) {
    const plain = {link: 'Start without it', address: location.pathname};
    return showFault(error.message, new URLSearchParams(location.search).has('map') ? plain : {});
  }
  document.getElementById('message').textContent = 'Starting';

  const page = new Page(address, showFault);
  addEventListener('error', (event) => page.fail(event.error?.message ?? event.message));
  addEventListener('unhandledrejection', (event) => page.fail(String(event.reason?.message ?? event.reason)));
  const mount = (/** @type {any} */ program) => {
    page.files = new Files(program.FS);
    address.files.forEach(({path}, i) => page.files.write(path, contents[i]));
  };
  await window['startOverland']({
    page,
    canvas,
    wasmBinary,
    wasmMemory,
    arguments: address.words,
    spareThreads: 4,
    preRun: [mount],
    print: note,
    printErr: note,
    onExit: () => page.fail('It has nothing to show.'),
    onAbort: (/** @type {any} */ cause) => page.fail(String(cause)),
  });
}
