#!/usr/bin/env bash
# Usage: with_wine.sh FOLDER COMMAND... Runs the command with a Wine of its own, which keeps its drive C: in FOLDER.
set -euo pipefail
export WINEPREFIX=$1 WINEDEBUG=-all LANG=C.UTF-8 LC_ALL=C.UTF-8
# No downloads of Mono or Gecko, no debugger after a fault, and no entries in the host's menus.
export WINEDLLOVERRIDES="mscoree,mshtml=;winedbg.exe,winemenubuilder.exe=d"
# Wine 8's XInput leaves a thread running when GLFW unloads it, which on a busy machine crashes the viewer as it quits.
WINEDLLOVERRIDES+=";xinput1_4,xinput1_3,xinput1_2,xinput1_1,xinput9_1_0="
mkdir -p "$WINEPREFIX"
# A server that stays makes each start ten times quicker.
wineserver -p
trap 'wineserver -k && wineserver -w' EXIT
wineboot >"$WINEPREFIX/boot.log" 2>&1
# Wine links these to the host's own folders, which tests must not write to.
find "$WINEPREFIX/drive_c/users" -maxdepth 2 -type l -exec rm {} \; -exec mkdir {} \;
"${@:2}"
