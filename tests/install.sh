#!/usr/bin/env bash
# Usage: install.sh BUILD. Installs into a fresh folder, runs the program there, and builds and runs the short programs
# of demos/ against it. It needs an X display.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'jobs -p | xargs -r kill; rm -rf "$work"' EXIT
cp -r "$root"/demos/{minimal,own_source,own_window} "$work"
cmake --install "$1" --prefix "$work/prefix" >/dev/null
cd "$work"
samples=prefix/share/overland/samples

prefix/bin/overland render $samples/citadel-lake.w3x --size 64x36 -o map.png
[[ -s map.png ]]

# Every installed header must find all that it includes, and be in the manual.
while read -r header; do
  echo "#include \"$header\"" >>minimal/main.cpp
  grep -qF "\`$header\`" "$root/docs/library.md" || { echo "docs/library.md lacks $header" && exit 1; }
done < <(find prefix/include/overland -name '*.h' -printf '%P\n')

# A program may bring a glad of its own.
if find prefix -name '*.a' -exec nm --defined-only --extern-only {} + | grep -i ' glad'; then exit 1; fi

for demo in minimal own_source own_window; do
  cmake -S $demo -B $demo/build -G Ninja -DCMAKE_PREFIX_PATH="$work/prefix" --log-level=WARNING \
    -DCMAKE_CXX_FLAGS="-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion -Werror"
  cmake --build $demo/build
done

minimal/build/minimal vale.png $samples/MillVale.lev | grep MillVale
[[ -s vale.png ]]

own_source/build/own_source hills.png | awk '{ print; exit !($1 > 1000 && $(NF - 1) > 0.97 * $1 && $(NF - 1) < 1.03 * $1) }'
[[ -s hills.png ]]

own_window/build/own_window $samples/citadel-lake.w3x &
window=$!
# shows_world: the screen has the lamp's green, and the many colours of a map.
shows_world() {
  xwd -root -silent | od -An -v -tx1 -w4 | cut -c1-9 | sort -u >colours
  grep -q '00 ff 00' colours && (($(wc -l <colours) > 3000))
}
for _ in $(seq 120); do if shows_world; then break; else sleep 0.5; fi; done
shows_world
xdotool mousemove 100 100 sleep 0.5 key Escape
wait $window
