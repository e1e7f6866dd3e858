#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# Debian's unmodified mpv, ffmpeg, pygame and Qt, with the commands of Documentation/programming.md.
# Runs in: clients
# Clients: large
# Boot: fbcon=map:9

. lib/clients.sh

mpv_shows() {
	plug
	shows_while_it_runs first mpv --vo=drm --loop /tmp/first.ppm
}

# ffmpeg_shows DEPTH FORMAT
ffmpeg_shows() {
	plug "$1"
	ffmpeg -i /tmp/first.ppm -pix_fmt "$2" -f fbdev /dev/fb0 >/tmp/log 2>&1
	comes_to_show first
}

pygame_shows() {
	plug
	shows_while_it_runs first python3 samples/with-pygame.py /tmp/first.ppm
}

# qt_shows DEPTH
qt_shows() {
	plug "$1"
	shows_while_it_runs first python3 samples/with-qt.py /tmp/first.ppm -platform linuxfb
}

sim_run_tests mpv_shows 'ffmpeg_shows 32 bgra' 'ffmpeg_shows 16 rgb565le' pygame_shows \
	'qt_shows 32' 'qt_shows 16'
