# shellcheck shell=bash
# What the scripts of build-aux and .ci share. They work in the project's root.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
# shellcheck disable=SC2034 # It is for the scripts that source this.
build=${HR_BUILD_DIR:-$root/build}

# The packages of the groups named.
list_packages() {
  local group
  for group; do
    sed -n "s/^$group //p" "$root/build-aux/packages.txt"
  done | tr ' ' '\n' | sort -u
}

is_installed() {
  dpkg-query --show --showformat='${db:Status-Status}\n' "$1" 2>/dev/null | grep -qx installed
}

as_root() {
  if [ "$(id -u)" -eq 0 ]; then
    "$@"
  elif command -v sudo >/dev/null; then
    sudo "$@"
  else
    echo "This needs root, and there is no sudo. As root, run: $*" >&2
    return 1
  fi
}

# Installs what is missing of the groups named. Without apt it can only list them.
install_packages() {
  local package missing=()

  if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
    echo "This is not Debian or Ubuntu. Horarium needs your system's equivalents of:"
    list_packages "$@" | xargs | fold -s -w 90 | sed 's/^/  /'
    command -v meson >/dev/null
    return
  fi
  for package in $(list_packages "$@"); do
    is_installed "$package" || missing+=("$package")
  done
  [ ${#missing[@]} -gt 0 ] || return 0

  echo "Installing: ${missing[*]}"
  # One repository that is out of reach need not be one that we use.
  as_root apt-get update -qq || echo "Some package lists could not be refreshed." >&2
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends \
    -o DPkg::Lock::Timeout=120 "${missing[@]}"
}

# Sets up a build folder, optimised unless the options say otherwise. One that exists is kept.
configure() {
  local folder=$1
  shift
  if [ ! -f "$folder/build.ninja" ]; then
    meson setup "$folder" "$root" --buildtype=plain -Doptimization=2 "$@"
  elif [ $# -gt 0 ]; then
    meson configure "$folder" "$@"
  fi
}
