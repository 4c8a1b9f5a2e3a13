#!/usr/bin/env bash
# Usage: with_display.sh COMMAND... Runs the command on an X server of its own, with a screen of 1280x720.
# The server picks its own number. With xvfb-run, two that start at once may take the same one.
set -euo pipefail
exec 3< <(exec Xvfb -displayfd 1 -screen 0 1280x720x24 -noreset -nolisten tcp 2>/dev/null)
server=$!
trap 'kill $server' EXIT
read -r -u 3 number
DISPLAY=:$number WAYLAND_DISPLAY='' "$@"
