#!/usr/bin/env bash
# Usage: desktop.sh WIDTHxHEIGHT SCRIPT
# Runs a Python file inside GIMP with its window open and the Paths dock showing, on a screen and a
# session bus of its own.
set -euo pipefail

paths_dock=gimp-vectors-list
! pkg-config --atleast-version=3.2 gimp-3.0 || paths_dock=gimp-path-list

cat >>"$GIMP3_DIRECTORY/gimprc" <<END
(config-version "$(pkg-config --modversion gimp-3.0)")
(show-welcome-dialog no)
END
cat >"$GIMP3_DIRECTORY/sessionrc" <<END
(session-info "toplevel" (factory-entry "gimp-single-image-window")
  (position 0 0) (size 1366 740) (open-on-exit)
  (aux-info (right-docks-width "260"))
  (gimp-dock (side right) (book (current-page 0) (dockable "$paths_dock" (tab-style icon)))))
(single-window-mode yes)
END

mkdir -p "$GIMP3_DIRECTORY/tool-options"
echo '(font "DejaVu Sans Bold") (font-size 150)' >"$GIMP3_DIRECTORY/tool-options/gimp-text-tool"

# A widget that slides or fades would not yet be where a test looks for it.
mkdir -p "$XDG_CONFIG_HOME/gtk-3.0"
printf '[Settings]\ngtk-enable-animations=0\ngtk-cursor-blink=0\n' >"$XDG_CONFIG_HOME/gtk-3.0/settings.ini"

# Only the plug-in's widgets are read through AT-SPI, so GIMP's own stay off it.
mkdir -p "$GIMP3_DIRECTORY/environ"
echo NO_AT_BRIDGE=0 >"$GIMP3_DIRECTORY/environ/tests.env"

if [ -n "${CHIARO_LOCALE:-}" ]; then
  catalogs=$GIMP3_DIRECTORY/plug-ins/chiaro/locale/$LANGUAGE/LC_MESSAGES
  mkdir -p "$catalogs"
  msgfmt -o "$catalogs/chiaro.mo" "$(dirname "$0")/../../po/$LANGUAGE.po"
fi

cat >"$GIMP3_DIRECTORY/shortcutsrc" <<'END'
(file-version 1)
(action "plug-in-chiaro-contour" "F9")
(action "plug-in-chiaro-diffusion-mesh" "F3")
(action "plug-in-chiaro-shading-curves" "F7")
(action "plug-in-chiaro-blend" "F4")
(action "plug-in-chiaro-paint" "F5")
(action "plug-in-chiaro-style" "F12")
(action "plug-in-chiaro-fill" "F2")
END

export XDG_RUNTIME_DIR=$GIMP3_TEMPDIR GDK_BACKEND=x11 NO_AT_BRIDGE=1
unset WAYLAND_DISPLAY

# The server picks a free display itself, so that several can start at once. It lets in only those
# who have this run's cookie.
export XAUTHORITY=$CHIARO_TEST_DIR/xauthority
cookie=$(mcookie)
: >"$XAUTHORITY"
xauth add :0 . "$cookie"
trap 'jobs -p | xargs -r kill 2>/dev/null || true' EXIT
mkfifo "$CHIARO_TEST_DIR/display"
Xvfb -displayfd 3 -auth "$XAUTHORITY" -nolisten tcp -noreset -screen 0 "$1x24" -nocursor \
  -fbdir "$CHIARO_TEST_DIR" 3>"$CHIARO_TEST_DIR/display" &
read -r number <"$CHIARO_TEST_DIR/display"
export DISPLAY=:$number
xauth add "$DISPLAY" . "$cookie"

openbox &

# GIMP 3.2 knows no input device until a window has had the focus, as the splash screen does.
CHIARO_GIMP="gimp --stack-trace-mode never" \
  dbus-run-session bash "$(dirname "$0")/../../tools/gimp-python.sh" "$2"
