#!/usr/bin/env bash
# Configuring with the glad or the Dear ImGui of an older system must stop, and say what is needed.
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# refused MESSAGE [CMAKE_OPTION...]
refused() {
  if cmake -S "$(dirname "$0")/.." -B "$work/build" -G Ninja -DOVERLAND_BUILD_TESTS=OFF "${@:2}" >"$work/log" 2>&1; then
    echo "Configuring should have stopped with: $1" && exit 1
  fi
  tr -s ' \n' ' ' <"$work/log" | grep -F "$1" >/dev/null || { cat "$work/log" && exit 1; }
  rm -rf "$work/build"
}

printf '#!/bin/sh\necho "usage: glad [--profile {core,compatibility}] --generator {c,c-debug}"\n' >"$work/glad"
chmod +x "$work/glad"
refused "is not glad 2" -DOVERLAND_GLAD="$work/glad"

printf 'Name: imgui\nDescription: old\nVersion: 1.81\n' >"$work/imgui.pc"
PKG_CONFIG_PATH=$work refused "Dear ImGui 1.81 is too old"
