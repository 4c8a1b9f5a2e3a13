#!/usr/bin/env bash
# Usage: pack.sh BUILD LICENCES SITE. Makes the folder SITE of the page and the program that is in BUILD.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
site=$3.new
emscripten=$(dirname "$(realpath "$(command -v emcc)")")

rm -rf "$site"
mkdir -p "$site"
cp -r "$root"/engine/platform/page/* "$root/assets/samples" "$1/overland.js" "$site"
cp "$root/packaging/overland.svg" "$site/icon.svg"
gzip -9 -n <"$1/overland.wasm" >"$site/overland.wasm.gz"
samples=$(cd "$site" && printf '"%s", ' samples/*)
sed -i "s|@SAMPLES@|${samples%, }|" "$site/index.html"

for notice in "$root/LICENSE" "$2"/* "$emscripten"/{LICENSE,system/lib/{libc/musl/COPYRIGHT,libcxx/LICENSE.TXT}}; do
  printf '\n======== %s\n\n' "$(sed "s|^$root|Overland|; s|^$2/||; s|^$emscripten|Emscripten|" <<<"$notice")"
  cat "$notice"
done >"$site/licences.txt"

# In one step, and only if it has changed, since a package may be taking its files.
diff -rq "$site" "$3" >/dev/null 2>&1 || { rm -rf "$3" && mv "$site" "$3"; }
rm -rf "$site"
