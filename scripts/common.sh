# shellcheck shell=bash
# Sourced by the other scripts. They keep the caller's working folder, so relative arguments work.

set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
cache=${XDG_CACHE_HOME:-$HOME/.cache}/overland

# install_packages JOB...: installs whatever packages.txt lists for these jobs and the machine lacks.
install_packages() {
  local job package missing=() as_root=()
  if ! command -v apt-get >/dev/null; then
    echo "No apt-get here: assuming that the equivalents of scripts/packages.txt are installed." >&2
    return
  fi
  for job in "$@"; do
    while read -r package; do
      [[ $(dpkg-query -W -f='${db:Status-Status}\n' "$package" 2>/dev/null) =~ (^|$'\n')installed ]] || missing+=("$package")
    done < <(awk -v job="$job" '$1 == job { for (i = 2; i <= NF; i++) print $i }' "$root/scripts/packages.txt")
  done
  ((${#missing[@]})) || return 0
  ((EUID == 0)) || as_root=(sudo)
  echo "Installing${as_root[*]:+ with sudo}: ${missing[*]}" >&2
  "${as_root[@]}" apt-get update -qq >&2
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}

# configure FOLDER [CMAKE_OPTION...]
configure() {
  cmake -S "$root" -B "$root/$1" -G Ninja --log-level=WARNING "${@:2}" >&2
}

# configure_for windows|web FOLDER COMPILER [CMAKE_OPTION...]: sets `prefix` to that system's libraries, which are built
# into the cache once for each recipe and compiler.
configure_for() {
  local recipe toolchain=$root/packaging/$1/toolchain.cmake
  recipe=$({ cat "$toolchain" "$root"/packaging/libraries/* && "$3" --version; } | sha256sum)
  prefix=$cache/$1-${recipe:0:12}
  if [[ ! -f $prefix/complete ]]; then
    rm -rf "$prefix"
    "$root/packaging/libraries/build.sh" "$1" "$prefix"
    touch "$prefix/complete"
  fi
  # CMake remembers where it found each library.
  grep -qsF "$prefix" "$root/$2/CMakeCache.txt" || rm -rf "${root:?}/$2"
  configure "$2" --toolchain "$toolchain" -DCMAKE_PREFIX_PATH="$prefix" ${CI:+-DOVERLAND_WARNINGS_AS_ERRORS=ON} "${@:4}"
}

# build FOLDER [TARGET...]
build() {
  ninja -C "$root/$1" -j "$(nproc)" "${@:2}" >&2
}
