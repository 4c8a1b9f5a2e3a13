// A service worker that adds the headers for cross-origin isolation, which static hosts do not send. It leaves all else
// in its folder alone, and keeps nothing.
const folder = new URL('.', location.href).pathname;
const ours = ['', 'index.html', 'overland.js'].map((name) => folder + name);

addEventListener('install', () => self['skipWaiting']());

addEventListener('fetch', (event) => {
  const request = event['request'];
  if (!ours.includes(new URL(request.url).pathname)) return;
  event['respondWith'](fetch(request).then((response) => {
    if (response.status === 0) return response;
    const headers = new Headers(response.headers);
    headers.set('Cross-Origin-Opener-Policy', 'same-origin');
    headers.set('Cross-Origin-Embedder-Policy', 'require-corp');
    return new Response(response.body, {status: response.status, statusText: response.statusText, headers});
  }));
});
