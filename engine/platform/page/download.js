/** Downloads files of the page's own site side by side, with one progress bar for all. */
export class Downloads {
  constructor() {
    this.bar = document.querySelector('progress');
    this.expected = this.received = 0;
  }

  /** @returns {Promise<Uint8Array>} */
  async get(/** @type {URL|string} */ url, /** @type {string} */ name) {
    const response = await fetch(url, {mode: 'same-origin', cache: 'no-cache'}).catch(() => {
      throw new Error(`${name}: cannot be downloaded from this site`);
    });
    if (!response.ok) throw new Error(`${name}: cannot be downloaded; the site answers ${response.status}`);
    this.expected += Number(response.headers.get('Content-Length'));
    const counted = new TransformStream({
      transform: (piece, out) => {
        this.received += piece.length;
        if (this.received <= this.expected) this.bar.value = this.received / this.expected;
        out.enqueue(piece);
      },
    });
    return new Uint8Array(await new Response(response.body.pipeThrough(counted)).arrayBuffer());
  }

  /** It is stored compressed, since not every host compresses. Some hosts have unpacked it on the way. */
  async getProgram() {
    const bytes = await this.get('overland.wasm.gz', 'The viewer');
    if (bytes[0] !== 0x1f) return bytes;
    return new Response(new Blob([bytes]).stream().pipeThrough(new window['DecompressionStream']('gzip')))
        .arrayBuffer();
  }
}

export function loadScript(/** @type {string} */ src) {
  return new Promise((onload, fail) => {
    const onerror = () => fail(new Error(`${src}: cannot be downloaded`));
    document.head.append(Object.assign(document.createElement('script'), {src, onload, onerror}));
  });
}
