#!/usr/bin/env bash
# Usage: pack.sh BUILD LICENCES. Makes the zip and the installer in BUILD, with the notices in the folder LICENCES.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
cd "$1"
version=$(sed -n 's/^CMAKE_PROJECT_VERSION:STATIC=//p' CMakeCache.txt)
name=overland-$version-windows

rm -rf stage overland-*-windows*
cmake --install . --component program --prefix stage/Overland --strip >/dev/null
cp -r "$2" stage/Overland/licences
cd stage
cmake -E tar cf "../$name.zip" --format=zip Overland

# The uninstaller removes what was installed, by name, and so nothing of the user's.
# shellcheck disable=SC2016
find Overland -mindepth 1 -depth \( -type d -printf 'RMDir "$INSTDIR/%P"\n' -o -printf 'Delete "$INSTDIR/%P"\n' \) |
  tr / '\134' >removals.nsh
makensis -V2 -WX -NOCD -INPUTCHARSET UTF8 -DVERSION="$version" -DICON="$here/overland.ico" \
  -DOUTPUT="../$name-setup.exe" "$here/installer.nsi"
printf '%s\n' "$1"/{overland.exe,"$name.zip","$name-setup.exe"}
