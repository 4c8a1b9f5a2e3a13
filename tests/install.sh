#!/usr/bin/env bash
# Usage: install.sh BUILD. Installs into a fresh folder, runs the program there, and builds demos/minimal against it.
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cp -r "$(dirname "$0")/../demos/minimal" "$work/source"
cmake --install "$1" --prefix "$work/prefix" >/dev/null
cd "$work"

prefix/bin/overland render prefix/share/overland/samples/citadel-lake.w3x --size 64x36 -o map.png
[[ -s map.png ]]

# Every installed header must find all that it includes.
find prefix/include/overland -name '*.h' -printf '#include "%P"\n' >>source/main.cpp
cmake -S source -B build -G Ninja -DCMAKE_PREFIX_PATH="$work/prefix" --log-level=WARNING
cmake --build build
build/minimal vale.png prefix/share/overland/samples/MillVale.lev | grep MillVale
[[ -s vale.png ]]
