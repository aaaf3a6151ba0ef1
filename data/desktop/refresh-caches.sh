#!/bin/sh
# After `meson install`, tells the desktop what is new. A package leaves this to its own system.
# Meson's gnome.post_install() would do, but it refuses to configure where a tool is missing.
set -eu
[ -z "${DESTDIR:-}" ] || exit 0
case $1 in
  /*) share=$1 ;;
  *) share=$MESON_INSTALL_PREFIX/$1 ;;
esac

if_present() {
  if command -v "$1" >/dev/null; then "$@"; fi
}

glib-compile-schemas "$share/glib-2.0/schemas"
if_present gtk4-update-icon-cache -qtf "$share/icons/hicolor"
if_present update-desktop-database -q "$share/applications"
if_present update-mime-database "$share/mime"
