#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# Debian's unmodified dd, luma and GStreamer, with the commands of Documentation/programming.md.
# Clients: everyday
# Boot: fbcon=map:9

. lib/clients.sh

dots() {
	glass amg | tr -d '.\n' | wc -c
}

has_dots() {
	expect_equal "$1" "$(dots)"
}

# dd_shows DEPTH SUFFIX
dd_shows() {
	plug "$1"
	/usr/bin/dd if="/tmp/first.$2" of=/dev/fb0 2>/tmp/log
	comes_to_show first
}

dd_reaches_the_end_of_a_row() {
	plug
	tr '\0' '\377' </dev/zero | head -c 512 >/tmp/white
	/usr/bin/dd if=/tmp/white of=/dev/fb0 bs=4 count=1 seek=127 2>/tmp/log
	sim_settle amg
	has_dots 1
	/usr/bin/dd if=/tmp/white of=/dev/fb0 2>/tmp/log
	sim_settle amg
	has_dots 128
}

# luma_shows DEPTH
luma_shows() {
	plug "$1"
	python3 samples/with-luma.py /tmp/first.ppm /tmp/second.ppm >/tmp/log 2>&1 || cat /tmp/log
	comes_to_show second
}

kmssink_shows_a_film() {
	plug
	for _ in $(seq 25); do cat /tmp/first.xrgb; done >/tmp/film
	for _ in $(seq 250); do cat /tmp/second.xrgb; done >>/tmp/film
	shows_while_it_runs second gst-launch-1.0 filesrc location=/tmp/film ! \
		rawvideoparse width=128 height=64 format=bgrx ! videoconvert ! \
		kmssink driver-name=st7565
	[ "$(cat /sys/kernel/debug/monolcd/amg/frames)" -gt 25 ] || fail "it dropped frames"
}

kmssink_plays_to_the_end() {
	plug
	gst-launch-1.0 videotestsrc num-buffers=30 ! video/x-raw,width=128,height=64 ! \
		kmssink driver-name=st7565 >/tmp/log 2>&1 || fail "$(cat /tmp/log)"
	[ "$(sim_get amg visible_changes)" -gt 1000 ] || fail "little changed on the glass"
}

sim_run_tests 'dd_shows 32 xrgb' 'dd_shows 16 rgb565' dd_reaches_the_end_of_a_row \
	'luma_shows 32' 'luma_shows 16' kmssink_shows_a_film kmssink_plays_to_the_end
