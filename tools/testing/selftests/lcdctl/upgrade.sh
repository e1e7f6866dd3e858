#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# saved-0.1.0/ holds files as that release wrote them. Each must restore whole, so never edit one.
# Needs: FRAMEBUFFER_CONSOLE

. lib/lcdctl.sh

# restores PANEL FILE NAME=VALUE...: what is saved afterwards has every line of the old file.
restores() {
	local panel="$1" file="saved-0.1.0/$2.conf" line

	shift 2
	sim_plug "$panel"
	lcdctl restore "$file"
	chip_has "$panel" "$@"
	lcdctl save /tmp/saved
	while read -r line; do
		grep -Fxq "$line" /tmp/saved || fail "'$line' is lost"
	done <"$file"
}

sim_run_tests 'restores amg amg volume=30 ratio=5 backlight=0' 'restores gs gs lit=1' \
	'restores txt txt backlight=0' 'restores pwm pwm vo_permille=333' \
	'restores pack pack backlight=0' 'restores dogl128 dogl128 volume=22 ratio=7' \
	'restores mini mini volume=39 ratio=3' 'restores adafruit adafruit volume=24 ratio=7 bias=1' \
	'restores erc erc volume=24 ratio=7 bias=1'
