#!/usr/bin/env bash
# Usage: build.sh windows|web PREFIX. Builds Overland's libraries for that system into PREFIX, with their notices in
# PREFIX/licences. The exit status is 75 if a source package cannot be downloaded.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
system=$1
prefix=$2
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
# shellcheck source=packaging/libraries/sources.sh
source "$here/sources.sh"
sources=$work/sources

# cmake_build FOLDER [CMAKE_OPTION...]
cmake_build() {
  local build
  build=$(mktemp -d -p "$work")
  echo "Building ${1#"$sources"/}" >&2
  {
    cmake -S "$1" -B "$build" -G Ninja --toolchain "$here/../$system/toolchain.cmake" -DCMAKE_BUILD_TYPE=Release \
      -DCMAKE_INSTALL_PREFIX="$prefix" -DCMAKE_PREFIX_PATH="$prefix" -DCMAKE_INSTALL_LIBDIR:PATH="$prefix/lib" \
      -DCMAKE_{C,CXX}_FLAGS_RELEASE="$level -DNDEBUG" -DBUILD_SHARED_LIBS=OFF -DBUILD_TESTING=OFF "${@:2}" &&
      ninja -C "$build" -j "$(nproc)" install
  } >"$work/log" 2>&1 || { tail -n 40 "$work/log" >&2 && return 1; }
}

# headers_only CMAKE_PACKAGE TARGET FOLDER: the host's headers serve other systems too, but not from /usr/include.
headers_only() {
  cp -rL "/usr/include/$3" "$prefix/include"
  mkdir -p "$prefix/lib/cmake/$1"
  printf 'if(NOT TARGET %s)\n  add_library(%s INTERFACE IMPORTED)\n  %s\nendif()\n' "$2" "$2" \
    "target_include_directories($2 INTERFACE \${CMAKE_CURRENT_LIST_DIR}/../../../include)" \
    >"$prefix/lib/cmake/$1/$1Config.cmake"
}

echo "Downloading the libraries' sources" >&2
if [[ $system == windows ]]; then
  fetch system glfw3
  level=-O2
  has_simd=ON
  notices=(libz-mingw-w64-dev mingw-w64-common gcc-mingw-w64-base nsis-common)
else
  fetch system zlib
  fetch system bzip2
  level=-Os
  has_simd=OFF
  notices=()
fi
for package in fmtlib meshoptimizer highway lz4 libjpeg-turbo libpng1.6 imgui libdeflate tinygltf libstb libzstd \
  lerc xz-utils tiff tinyexr; do
  fetch system $package
done
# Debian's patch for it defines GetLastError, which Windows has already. 9.40 is the release that was tried.
fetch "testing unstable system" stormlib --skip-patches

mkdir -p "$prefix"/{include,licences}
headers_only glm glm::glm glm
headers_only nlohmann_json nlohmann_json::nlohmann_json nlohmann
headers_only CLI11 CLI11::CLI11 CLI
headers_only doctest doctest::doctest doctest

if [[ $system == windows ]]; then
  cmake_build "$sources/glfw3" -DGLFW_BUILD_{EXAMPLES,TESTS,DOCS}=OFF
else
  cmake_build "$here" -DSOURCES="$sources" -DONLY_COMPRESSORS=ON
fi
cmake_build "$sources/fmtlib" -DFMT_{DOC,TEST}=OFF
cmake_build "$sources/meshoptimizer" -DCMAKE_CXX_FLAGS_RELEASE="$level -DNDEBUG -w"  # it makes errors of warnings
cmake_build "$sources/highway" -DHWY_ENABLE_{CONTRIB,EXAMPLES,TESTS}=OFF
cmake_build "$sources/lz4/build/cmake" -DLZ4_BUILD_{CLI,LEGACY_LZ4C}=OFF
cmake_build "$sources/libjpeg-turbo" -DENABLE_SHARED=OFF -DWITH_TURBOJPEG=OFF -D{WITH,REQUIRE}_SIMD=$has_simd
cmake_build "$sources/libpng1.6" -DPNG_{SHARED,TESTS,TOOLS,EXECUTABLES}=OFF
cmake_build "$sources/libzstd/build/cmake" -DZSTD_{BUILD_{PROGRAMS,SHARED},{LEGACY,MULTITHREAD}_SUPPORT}=OFF
cmake_build "$sources/lerc"
cmake_build "$sources/xz-utils" -DCREATE_{XZ,LZMA}_SYMLINKS=OFF -DTUKLIB_CPUCORES_SCHED_GETAFFINITY=OFF
CFLAGS="-DLERC_STATIC -DLZMA_API_STATIC" cmake_build "$sources/tiff" -Dtiff-{tools,tests,contrib,docs}=OFF \
  -D{cxx,libdeflate,webp,jbig,jpeg12}=OFF
cmake_build "$sources/stormlib" -DSTORM_UNICODE=ON
cmake_build "$here" -DSOURCES="$sources"

for source in "$sources"/*/; do
  version=$(dpkg-parsechangelog -l "$source/debian/changelog" -S Version)
  { echo "Built from Debian's source package $(basename "$source") $version." && echo &&
    cat "$source/debian/copyright"; } >"$prefix/licences/$(basename "$source").txt"
done
for package in libglm-dev nlohmann-json3-dev libcli11-dev python3-glad fonts-dejavu-core "${notices[@]}"; do
  cp "/usr/share/doc/$package/copyright" "$prefix/licences/${package%-dev}.txt"
done
echo "This software is based in part on the work of the Independent JPEG Group." |
  cat - "$sources/libjpeg-turbo/README.ijg" >>"$prefix/licences/libjpeg-turbo.txt"
# Debian's notices only point to the common licences.
grep -rhoP 'common-licenses/\K[\w.-]*\w' "$prefix/licences" | sort -u | while read -r name; do
  [[ ! -f /usr/share/common-licenses/$name ]] || cp "/usr/share/common-licenses/$name" "$prefix/licences/$name.txt"
done
