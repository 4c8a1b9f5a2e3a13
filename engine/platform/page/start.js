// Finds out whether the viewer can run here, and explains it if not. It is no module, since those do not load from
// disk.
'use strict';

const triesKey = 'overland:isolating';

/**
 * Covers the picture with an explanation. The first fault is the cause of any others.
 * @param {string} message
 * @param {{detail?: string, link?: string, address?: string}} more
 */
function showFault(message, {detail = '', link = 'Reload', address = location.href} = {}) {
  const cover = document.querySelector('main');
  if (cover.dataset.fault !== undefined) return;
  cover.dataset.fault = '';
  cover.hidden = false;
  document.exitPointerLock?.();
  document.querySelector('progress').hidden = true;
  document.getElementById('message').textContent = message;
  document.getElementById('detail').textContent = detail;
  Object.assign(document.getElementById('again'), {textContent: link, href: address.split('#')[0], hidden: !link});
}

/** Threads need two headers. Where the host does not send them a service worker does, from the next load on. */
async function isolate() {
  const tries = Number(sessionStorage.getItem(triesKey));
  if (tries >= 2 || !navigator.serviceWorker) throw new Error('no service worker adds the headers');
  const {installing, waiting} = await navigator.serviceWorker.register('isolate.js');
  const worker = installing ?? waiting;
  while (worker && worker.state !== 'activated' && worker.state !== 'redundant')
    await new Promise((resolve) => worker.addEventListener('statechange', resolve, {once: true}));
  sessionStorage.setItem(triesKey, String(tries + 1));
  // After a reload Chromium would keep this page in its back/forward cache, and bring it back at the next one.
  history.replaceState(null, '', location.href.split('#')[0]);
  location.replace(location.href);
}

async function start() {
  if (location.protocol === 'file:') {
    return showFault(
        'This page was opened from disk, where browsers do not run it. Put its folder on a web host, or serve it here:',
        {
          detail: 'Run "python3 -m http.server --bind 127.0.0.1" in the folder, and open the address that it prints.',
          link: ''
        });
  }
  const context = window['OffscreenCanvas'] && new window['OffscreenCanvas'](1, 1).getContext('webgl2');
  if (!context) {
    return showFault(
        'This browser offers no WebGL 2. Switch on its graphics acceleration, update it, or try another.',
        {detail: 'Overland needs WebGL 2 in a worker (OffscreenCanvas).'});
  }
  if (!crossOriginIsolated) {
    if (window.top !== window) {
      document.getElementById('again').setAttribute('target', '_blank');
      return showFault('This viewer cannot run inside another page.', {link: 'Open it in a tab of its own'});
    }
    if (!isSecureContext) return showFault('This page needs an address that starts with https://.', {link: ''});
    return isolate().catch(
        (error) => showFault(
            'This browser does not let the page use threads. Leave a private window, or allow this site to store data.',
            {detail: error.message}));
  }
  if (navigator.serviceWorker?.controller) sessionStorage.removeItem(triesKey);
  await (await import('./page.js')).run(showFault);
}

start().catch((error) => showFault('The viewer could not be loaded.', {detail: error.message}));
