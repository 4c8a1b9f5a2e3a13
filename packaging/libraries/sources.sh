# shellcheck shell=bash
# Downloads source packages from the archives that apt already uses, without touching the system's configuration.
# The caller sets `work` to an empty folder.

readonly no_sources_status=75

# private_apt get|cache ARGUMENT...
private_apt() {
  "apt-$1" -o "Dir::Etc::sourcelist=${work:?}/apt/sources.list" -o "Dir::Etc::sourceparts=$work/apt/parts" \
    -o "Dir::State::lists=$work/apt/lists" -o "Dir::Cache=$work/apt/cache" -o APT::Sandbox::User= "${@:2}"
}

# use_sources_of system|testing|unstable: the last two are suites of the Debian archive that the system uses.
use_sources_of() {
  mkdir -p "$work"/apt/{parts,lists/partial,cache}
  # shellcheck disable=SC2016
  apt-get indextargets --format '$(ORIGIN) $(LABEL) $(REPO_URI) $(RELEASE) $(COMPONENT)' 'Created-By: Packages' |
    awk -v suite="$1" '
      suite == "system" && ($1 == "Debian" || $1 == "Ubuntu") { print "deb-src", $(NF - 2), $(NF - 1), $NF }
      suite != "system" && $1 == "Debian" && $2 == "Debian" && NF == 5 { print "deb-src", $3, suite, "main" }' |
    sort -u >"$work/apt/sources.list"
  private_apt get -qq update -o APT::Get::List-Cleanup=false
}

# unpack PACKAGE [DPKG_SOURCE_OPTION...]: the newest version that can be had, with Debian's patches applied.
unpack() {
  local version downloads lacking=()
  mkdir -p "$work/sources"
  for version in $(private_apt cache showsrc --only-source "$1" | sed -n 's/^Version: //p' | sort -ruV); do
    downloads=$(mktemp -d -p "$work")
    if (cd "$downloads" && private_apt get -qq source --download-only --only-source "$1=$version") >>"$work/log" 2>&1; then
      ((${#lacking[@]} == 0)) || echo "WARNING: $1 ${lacking[*]} cannot be downloaded; $version lacks its fixes." >&2
      # Apt has checked the files against the archive's signature.
      dpkg-source -q "${@:2}" --no-check -x "$downloads"/*.dsc "$work/sources/$1" >&2 || exit 1
      return
    fi
    lacking+=("$version")
  done
  return 1
}

# fetch "SUITE..." PACKAGE [DPKG_SOURCE_OPTION...]: from the first suite that has all its files. Archives list some
# files that they do not serve, and one of those would fail a whole request, so packages come one at a time.
fetch() {
  local suite
  for suite in $1; do
    [[ $suite == "${suite_in_use:-}" ]] || use_sources_of "$suite" >>"$work/log" 2>&1 || true
    suite_in_use=$suite
    unpack "${@:2}" && return
  done
  tail -n 12 "$work/log" >&2
  echo "The source package $2 cannot be downloaded (tried: $1)." >&2
  exit $no_sources_status
}
