// An Emscripten library: what C++ calls in JavaScript. Each runs on its caller's thread unless it has a proxy.
addToLibrary({
  // Calls Module.page[question] on the page's thread, and waits until its promise is kept. The caller frees the answer.
  page_ask__deps: ['page_answer', 'malloc', 'free'],
  page_ask: (question, text) => {
    const slot = _malloc(4);
    Atomics.store(HEAP32, slot >> 2, 0);
    _page_answer(question, text, slot);
    Atomics.wait(HEAP32, slot >> 2, 0);
    const answer = Atomics.load(HEAP32, slot >> 2);
    _free(slot);
    return answer;
  },

  page_answer__deps: ['$UTF8ToString', '$stringToNewUTF8'],
  page_answer__proxy: 'async',
  page_answer: (question, text, slot) => {
    const end = '\x1F';
    const words = UTF8ToString(text).split(end).slice(0, -1);
    Promise.resolve(Module['page']?.[UTF8ToString(question)](...words)).then((answers) => {
      const answer = stringToNewUTF8((answers ?? []).map((word) => word + end).join(''));
      Atomics.store(HEAP32, slot >> 2, answer);
      Atomics.notify(HEAP32, slot >> 2);
    });
  },

  // Gives the page a function that adds an event to the ring buffer in glfw_web.cpp.
  page_listen__proxy: 'sync',
  page_listen: (inbox, capacity) => {
    const numbersPerEvent = 6;
    Module['page'].listen((kind, ...numbers) => {
      const written = Atomics.load(HEAP32, inbox >> 2);
      if (written - Atomics.load(HEAP32, (inbox >> 2) + 1) >= capacity) return;
      const event = [kind, performance.timeOrigin + performance.now(), ...numbers];
      HEAPF64.set(event, (inbox >> 3) + 1 + written % capacity * numbersPerEvent);
      Atomics.store(HEAP32, inbox >> 2, written + 1);
      Atomics.notify(HEAP32, inbox >> 2);
    });
  },

  page_wait: (counter, seen, milliseconds) => {
    Atomics.wait(HEAP32, counter >> 2, seen, milliseconds);
  },

  // A browser shows a picture, and answers OpenGL's queries, only between two callbacks.
  page_run_frames__deps: ['$runtimeKeepalivePush', '$callUserCallback', 'page_step'],
  page_run_frames: () => {
    runtimeKeepalivePush();
    const tick = () => callUserCallback(() => _page_step() && requestAnimationFrame(tick));
    requestAnimationFrame(tick);
  },

  page_make_context__deps: ['$GL'],
  page_make_context: () => {
    const wishes = {alpha: false, depth: false, antialias: false, powerPreference: 'high-performance'};
    const context = Module['canvas'].getContext('webgl2', wishes);
    if (!context) return false;
    GL.makeContextCurrent(GL.registerContext(context, {majorVersion: 2, enableExtensionsByDefault: true}));
    context.getExtension('WEBGL_debug_renderer_info');
    return true;
  },

  page_has_lost_context__deps: ['$GL'],
  page_has_lost_context: () => GL.currentContext?.GLctx.isContextLost() ?? false,

  page_resize_canvas: (width, height) => {
    Object.assign(Module['canvas'], {width, height});
  },

  // To UTF-8, which the caller frees. Null if the browser lacks the encoding.
  page_decode__deps: ['$UTF8ToString', 'malloc'],
  page_decode: (encoding, bytes, count, decodedCount) => {
    let decoder;
    try {
      decoder = new TextDecoder(UTF8ToString(encoding));
    } catch {
      return 0;
    }
    const decoded = new TextEncoder().encode(decoder.decode(HEAPU8.slice(bytes, bytes + count)));
    const copy = _malloc(decoded.length + 1);
    HEAPU8.set(decoded, copy);
    HEAP32[decodedCount >> 2] = decoded.length;
    return copy;
  },

  page_draw_glyph: (code, size, ascent, side, coverage) => {
    const pen = new OffscreenCanvas(side, side).getContext('2d', {willReadFrequently: true});
    const text = String.fromCodePoint(code);
    pen.font = size + 'px sans-serif';
    pen.fillText(text, 0, ascent);
    HEAPU8.set(pen.getImageData(0, 0, side, side).data.filter((_, at) => at % 4 === 3), coverage);
    return pen.measureText(text).width;
  },
});
