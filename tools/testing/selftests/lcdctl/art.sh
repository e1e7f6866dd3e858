#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# Line art, logos and files as people have them. Panel amg has negative glass, and ks positive.
# Boot: fbcon=map:9

. lib/lcdctl.sh

plug_both() {
	sim_plug amg
	sim_plug ks
}

# gives PANEL SAMPLE FILE OPTION...: in silence, on a panel that showed something else.
gives() {
	local panel="$1" sample="$2" file="$3"

	shift 3
	lcdctl -p "$panel" show samples/dots.png
	exits 0 lcdctl -p "$panel" show "$@" "samples/$file"
	(shows "$panel" "$sample") || fail "$file is wrong"
	expect_equal '' "$(cat /tmp/err)"
}

# looks_like SAMPLE FILE OPTION...: on both kinds of glass.
looks_like() {
	local sample="$1"

	shift
	gives amg "$sample-light" "$@"
	gives ks "$sample-dark" "$@"
}

art_is_dot_for_dot() {
	local file

	plug_both
	for file in samples/art/*; do
		looks_like art "${file#samples/}"
	done
	gives amg art-dark art/1.png --invert
}

art_grows_by_whole_factors() {
	plug_both
	looks_like icon icon.png
	looks_like icon icon.png --fit contain
	looks_like icon-cover icon.png --fit cover
	looks_like icon-none icon.png --fit none
}

only_a_plain_border_is_cut() {
	plug_both
	looks_like code code.png
	exits 0 lcdctl -p ks show samples/dense.png
	holds /tmp/err '70x70 blocks' 'will not scan'
}

cover_and_none_take_the_middle() {
	sim_plug amg
	gives amg tall-cover-light tall.png --fit cover
	gives amg tall-cover-light tall.jpg --fit cover
	gives amg page-none-light page.png --fit none
	gives amg page-none-light page.webp --fit=none
	refuses 2 'contain, cover or none' lcdctl show --fit stretch samples/tall.png
}

a_logo_in_one_colour_is_ink() {
	local file

	plug_both
	for file in black-on-clear.png white-on-clear.png teal-on-clear.png teal-on-clear.webp \
		teal-on-clear.gif; do
		gives amg disc-light $file
		gives ks disc-light $file
	done
	gives amg disc-right two-on-clear.png
}

an_inverted_logo_has_the_other_colour() {
	plug_both
	looks_like disc black-on-clear.png --invert
	gives amg disc-dark white-on-clear.png --invert
	gives ks disc-light white-on-clear.png --invert
}

an_end_mark_may_be_missing() {
	local file

	plug_both
	for file in samples/unfinished/*; do
		gives amg picture "${file#samples/}"
	done
	looks_like halves no-final-newline.pgm
	gives amg frame2 no-end.png
	refuses 1 'ends too soon' lcdctl -p amg show samples/one-scan-short.jpg
}

a_pipe_may_stay_open() {
	local file

	sim_plug amg
	for file in RGB.png L.jpg progressive.jpg L.gif lossy.webp L.bmp L.pgm; do
		lcdctl clear
		start lcdctl show -
		cat samples/same/$file >&3
		shows amg picture
		ends 0
	done
}

a_bad_xbm_is_explained() {
	sim_plug amg
	refuses 1 'too short for 122x57' lcdctl show samples/short.xbm
	refuses 1 'too long for 122x55' lcdctl show samples/long.xbm
	refuses 1 '#define NAME_width' lcdctl show samples/sizeless.xbm
	refuses 1 "line 4: '0xfg'" lcdctl show samples/mistyped.xbm
	shows amg empty
}

other_formats_are_named() {
	local row

	sim_plug amg
	refuses 1 'does not read SVG' lcdctl show 'samples/my logo.svg'
	holds /tmp/err librsvg2-bin "rsvg-convert -h 256 'samples/my logo.svg' | lcdctl show -"
	for row in photo.heic:HEIC:heif-convert photo.avif:AVIF:avifdec picture.tiff:TIFF:convert \
		picture.ico:ICO:convert picture.pdf:PDF:pdftoppm logo.svgz:gzip:zcat; do
		# shellcheck disable=SC2046 # three words
		set -- $(echo $row | tr : ' ')
		refuses 1 "does not read $2" lcdctl show "samples/$1"
		holds /tmp/err "  $3 " "samples/$1"
	done
	refuses 1 'web page' lcdctl show - <samples/page.html
	shows amg empty
}

sim_run_tests art_is_dot_for_dot art_grows_by_whole_factors only_a_plain_border_is_cut \
	cover_and_none_take_the_middle a_logo_in_one_colour_is_ink \
	an_inverted_logo_has_the_other_colour an_end_mark_may_be_missing a_pipe_may_stay_open \
	a_bad_xbm_is_explained other_formats_are_named
