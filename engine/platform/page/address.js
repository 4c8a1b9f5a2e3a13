// The page's address as a command line, and back. "?map=FILE&camera=POSE" stands for "FILE --camera=POSE".

/** @typedef {{title?: string, files: string[], opens: string[], options: string[], view: string[]}} Site */

const folder = new URL('.', location.href);
const viewpoints = ['camera', 'goto', 'top'];
/** The program leaves these out of an address, but one that was given them keeps them. */
const machineOptions = ['quality', 'scale', 'set'];

const nameIn = (/** @type {string} */ word) => word.slice(2).split('=')[0];
const urlOfName = (/** @type {string} */ name) => new URL(name.split('/').map(encodeURIComponent).join('/'), folder);

/** Such as "/site/maps/a.w3x". Throws if it is another site's. */
function fileNamed(/** @type {string} */ text) {
  // A bare name is taken letter for letter, so that it may hold "#" or "%".
  const url = /^([a-z][a-z0-9+.-]*:|[/\\])/i.test(text.trim()) ? new URL(text, folder) : urlOfName(text);
  if (url.origin !== folder.origin || url.protocol !== folder.protocol)
    throw new Error(`${text}: is on another site, and this page opens only files of its own`);
  const isBeside = url.pathname.startsWith(folder.pathname);
  const path = isBeside ? '/site/' + url.pathname.slice(folder.pathname.length) : '/host' + url.pathname;
  if (/%2F/i.test(path)) throw new Error(`${text}: has a slash within a name`);
  return {url, path: decodeURIComponent(path), text};
}

export class Address {
  /** Throws for a file that may not be opened. */
  constructor(/** @type {Site} */ site) {
    const given = [...new URLSearchParams(location.search)];
    const names = given.map(([name]) => name);
    const hasMaps = names.includes('map');
    this.site = site;
    this.kept = given.filter(([name]) => machineOptions.includes(name));
    this.maps = given.filter(([name, text]) => name === 'map' && text).map(([, text]) => fileNamed(text));
    this.own = site.files.map((name) => ({url: urlOfName(name), path: '/site/' + name, text: name}));

    const usual =
        hasMaps ? [] : [...site.options, ...(names.some((name) => viewpoints.includes(name)) ? [] : site.view)];
    const options = given.filter(([name]) => /^[a-z][a-z-]*$/.test(name) && !['map', 'help', 'version'].includes(name));
    this.words = [
      ...(hasMaps ? this.maps.map(({path}) => path) : site.opens.map((name) => '/site/' + name)),
      ...usual.filter((word) => !names.includes(nameIn(word))),
      ...options.map(([name, value]) => value ? `--${name}=${value}` : `--${name}`),
    ];
  }

  /** What is to be downloaded. */
  get files() {
    return [...this.own, ...this.maps.filter(({path}) => !this.isOwn(path))];
  }

  /** Whether it is one of the files that come with the site, or a folder of them. */
  isOwn(/** @type {string} */ path) {
    return this.own.some((file) => `${file.path}/`.startsWith(`${path}/`));
  }

  /** The values of "map" that open these paths with these options; nothing if a file is not the site's. */
  mapsFor(/** @type {string[]} */ paths, /** @type {string[]} */ options) {
    if (options.some((word) => word.includes('=/yours'))) return undefined;
    // Without "map" the site's own options apply, so it is spelled out once one has been switched off.
    const keepsOptions = this.site.options.every((usual) => options.some((word) => nameIn(word) === nameIn(usual)));
    if (keepsOptions && paths.join() === this.site.opens.map((name) => '/site/' + name).join()) return [];
    if (paths.length === 0) return [''];
    const texts = paths.map(
        (path) => this.isOwn(path) ? path.slice('/site/'.length) : this.maps.find((file) => file.path === path)?.text);
    if (texts.includes(undefined)) return undefined;
    const stems = paths.map((path) => path.replace(/(\.[^./]*)?$/, '.'));
    const isSideFile = (/** @type {string} */ path) =>
        !paths.includes(path) && stems.some((stem) => path.startsWith(stem));
    return [...texts, ...this.maps.filter(({path}) => isSideFile(path)).map(({text}) => text)];
  }

  /** Returns the address as a link for others, or "" if none leads there. */
  show(/** @type {string[]} */ words) {
    const options = words.filter((word) => word.startsWith('--'));
    const maps = this.mapsFor(words.filter((word) => word.startsWith('/')), options);
    const pairs = !maps ? [] : [
      ...maps.map((text) => ['map', text]),
      ...options.map((word) => [nameIn(word), word.slice(nameIn(word).length + 3)]),
    ];
    const spelled = (/** @type {string[][]} */ all) => {
      const plain = (/** @type {string} */ text) =>
          encodeURIComponent(text).replace(/%2C|%2F|%3A/g, decodeURIComponent);
      const query = all.map(([name, value]) => value || name === 'map' ? `${name}=${plain(value)}` : name).join('&');
      return location.origin + location.pathname + (query && '?' + query);
    };
    const address = spelled([...pairs, ...this.kept]);
    if (address !== location.href) history.replaceState(null, '', address);
    return maps ? spelled(pairs) : '';
  }
}
