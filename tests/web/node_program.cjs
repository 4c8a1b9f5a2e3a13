#!/usr/bin/env node
// Runs the browsers' build as a command, on the files of this machine.
const startOverland = require('../../build/wasm/overland.js');

startOverland({
  arguments: process.argv.slice(2),
  spareThreads: 0,
  // Emscripten hands a canvas to the thread of `main`. Anything will do that can be transferred.
  canvas: {id: 'canvas', transferControlToOffscreen: () => new ArrayBuffer(0)},
  preRun: [({FS, NODEFS}) => {
    FS.mkdir('/host');
    FS.mount(NODEFS, {root: '/'}, '/host');
    FS.chdir('/host' + process.cwd());
  }],
});
