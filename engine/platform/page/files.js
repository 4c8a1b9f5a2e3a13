// The program's files, in Emscripten's file system:
//   /site        those that were downloaded with the page
//   /yours...    those that were dropped or chosen; each is read when it is first opened
//   /settings    kept in the browser's local storage
//   /downloads   a file that appears here is handed to the user

/** Sites on one host share the storage. */
const storagePrefix = `overland:${new URL('.', location.href).pathname}:`;

/** @typedef {[string, File]} NamedFile a path below what was dropped or chosen, and the file */

/** @returns {Promise<NamedFile[]>} */
async function filesBelow(/** @type {any} */ entry) {
  if (entry.isFile) return [[entry.fullPath.slice(1), await new Promise((take, fail) => entry.file(take, fail))]];
  const reader = entry.createReader();
  const found = [];
  for (let some; (some = await new Promise((take, fail) => reader.readEntries(take, fail))).length > 0;)
    found.push(...await Promise.all(some.map(filesBelow)));
  return found.flat();
}

/** @returns {Promise<NamedFile[]>} */
export async function filesIn(/** @type {DataTransfer} */ transfer) {
  const items = Array.from(transfer.items).filter((item) => item.kind === 'file');
  // Both must be taken before the event ends.
  const taken = items.map((item) => ({entry: item.webkitGetAsEntry(), file: item.getAsFile()}));
  /** @type {NamedFile[][]} */
  const all =
      await Promise.all(taken.map(({entry, file}) => entry?.isDirectory ? filesBelow(entry) : [[file.name, file]]));
  return all.flat();
}

/** @returns {Promise<NamedFile[]>} none if the user thinks better of it */
export function chooseFiles(/** @type {boolean} */ isFolder) {
  const dialog = document.querySelector('dialog');
  const input = dialog.querySelector('input');
  input.value = '';
  input.webkitdirectory = isFolder;
  dialog.showModal();  // it stays as a way in where a browser refuses the next call
  if (navigator['userActivation']?.isActive) input.click();
  return new Promise((resolve) => {
    input.onchange = input['oncancel'] = dialog.querySelector('button').onclick = () => dialog.close();
    dialog.onclose = () => resolve(Array.from(input.files, (file) => [file.webkitRelativePath || file.name, file]));
  });
}

export class Files {
  constructor(/** @type {any} */ fs) {
    this.fs = fs;
    /** @type {Map<string, File>} */
    this.users = new Map();
    /** @type {NamedFile[]} those in the last of the folders */
    this.latest = [];
    this.folders = 1;
    for (const folder of ['/site', '/settings', '/downloads']) fs.mkdir(folder);
    fs.chdir('/site');
    this.readSettings();
    addEventListener('storage', () => this.readSettings());  // another tab's
    // The program writes each file under another name first.
    const rename = fs.rename;
    fs.rename = (/** @type {string} */ from, /** @type {string} */ to) => {
      if (to.startsWith('/settings/')) this.store(to, fs.readFile(from, {encoding: 'utf8'}));
      rename(from, to);
      if (to.startsWith('/downloads/')) this.download(to);
    };
  }

  write(/** @type {string} */ path, /** @type {Uint8Array} */ bytes) {
    this.fs.mkdirTree(path.slice(0, path.lastIndexOf('/')));
    this.fs.writeFile(path, bytes, {canOwn: true});
  }

  readSettings() {
    try {
      for (const [key, text] of Object.entries(localStorage)) {
        if (key.startsWith(storagePrefix + '/settings/')) this.fs.writeFile(key.slice(storagePrefix.length), text);
      }
    } catch {
      // Storage is forbidden, which the first save will say.
    }
  }

  store(/** @type {string} */ path, /** @type {string} */ text) {
    const noSpace = 51;  // ENOSPC, as WASI numbers it
    try {
      localStorage.setItem(storagePrefix + path, text);
    } catch {
      throw new this.fs.ErrnoError(noSpace);
    }
  }

  download(/** @type {string} */ path) {
    const href = URL.createObjectURL(new Blob([this.fs.readFile(path)]));
    Object.assign(document.createElement('a'), {href, download: path.split('/').pop()}).click();
    setTimeout(() => URL.revokeObjectURL(href), 60000);
    this.fs.truncate(path, 0);  // its name stays taken
  }

  /**
   * Returns the paths to open. They lie beside earlier ones, as a plugin wants its master. If a name is taken, all go
   * to a new folder, but for the earlier file of that name and its side files: it may be open, or be compared with.
   */
  add(/** @type {NamedFile[]} */ files) {
    this.forgetClosed();
    const topOf = (/** @type {string} */ name) => name.split('/')[0];
    const tops = [...new Set(files.map(([name]) => topOf(name)))].sort();
    if (this.latest.some(([name]) => tops.includes(topOf(name)))) {
      const stems = new Set(tops.map((top) => top.split('.')[0]));
      files = [...this.latest.filter(([name]) => !stems.has(topOf(name).split('.')[0])), ...files];
      this.latest = [];
      ++this.folders;
    }
    const folder = this.folders > 1 ? `/yours-${this.folders}/` : '/yours/';
    for (const [name, file] of files) {
      this.write(folder + name, new Uint8Array(0));
      this.fs.utime(folder + name, file.lastModified, file.lastModified);
      Object.assign(this.nodeOf(folder + name), {contents: null, usedBytes: file.size});
      this.users.set(folder + name, file);
      this.latest.push([name, file]);
    }
    return tops.map((top) => folder + top);
  }

  nodeOf(/** @type {string} */ path) {
    return this.fs.lookupPath(path).node;
  }

  /** Returns nothing, or why it cannot be had. */
  async load(/** @type {string} */ path) {
    const file = this.users.get(path);
    const mostBytes = 2 ** 31 - 2 ** 21;  // of an array, in Chromium
    if (!file || this.nodeOf(path).contents) return [];
    if (file.size > mostBytes) return ['memory'];
    try {
      this.nodeOf(path).contents = new Uint8Array(await file.arrayBuffer());
      return [];
    } catch (error) {
      return [error instanceof RangeError ? 'memory' : 'changed'];
    }
  }

  forgetClosed() {
    const open = new Set(this.fs.streams.map((/** @type {any} */ stream) => stream?.node));
    for (const node of Array.from(this.users.keys(), (path) => this.nodeOf(path))) {
      if (!open.has(node)) node.contents = null;
    }
  }
}
