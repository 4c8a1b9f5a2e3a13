#!/usr/bin/env bash
# Stands in for the Linux program where a script wants a single file to run.
exec wine "${OVERLAND_WINDOWS_BUILD:?}/overland.exe" "$@"
