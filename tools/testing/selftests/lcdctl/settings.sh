#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# Choosing a panel, changing its settings, and keeping them.
# Boot: fbcon=map:9

. lib/lcdctl.sh

no_panel() {
	prints '[]' lcdctl list --json
	refuses 1 'lcdctl doctor' lcdctl contrast
}

choosing_a_panel() {
	sim_plug amg
	prints 40 lcdctl contrast
	sim_plug pwm
	refuses 2 'Choose one with -p: amg, pwm' lcdctl contrast 1
	refuses 1 "'nine' is not a panel" lcdctl -p nine contrast 1
	refuses 1 'is not a panel' lcdctl -p /dev/null contrast 1
	lcdctl -p "$(device_fb amg)" contrast 11
	lcdctl contrast --panel="$(device_card amg)" -1
	lcdctl contrast 63 -p "$(device_lcd pwm)"
	chip_has amg volume=10
	chip_has pwm vo_permille=1000
}

list_and_info() {
	sim_plug amg
	sim_plug txt
	exits 0 lcdctl list
	grep -Eq "^amg +graphic +128x64 +ST7565P +spi +$(device_fb amg) $(device_card amg)\$" /tmp/out
	grep -Eq "^txt +text +16x2 .* $(device_lcd txt)\$" /tmp/out
	exits 0 lcdctl info -p txt
	holds /tmp/out 'set by a potentiometer'

	# This JSON is Python too, and the guest's Python has no json module.
	python3 -c "
amg, txt = $(lcdctl list --json)
assert amg == $(lcdctl info --json -p amg)
assert (amg['name'], amg['fb'], amg['width'], amg['bias']) == ('amg', '$(device_fb amg)', 128, '1/9')
assert amg['contrast'] == 40 and 'contrast' not in txt and txt['lcd'] == '$(device_lcd txt)'
" 2>/tmp/err || fail "$(cat /tmp/err)"
}

contrast() {
	local step

	sim_plug amg
	for step in 0:0 63:63 50%:32 +3:35 -10:25 +10%:31 -99:0 +99:63; do
		lcdctl contrast "${step%:*}"
		chip_has amg volume="${step#*:}"
	done
	for step in 64 101% 3.5 '' 0x10 +-1 99999999999; do
		refuses 2 'contrast must be' lcdctl contrast "$step"
	done
	chip_has amg volume=63
}

switches() {
	sim_plug amg
	lcdctl bias 1/7
	lcdctl ratio 3
	lcdctl backlight off
	chip_has amg bias=1 ratio=3 backlight=0
	prints 1/7 lcdctl bias
	prints off lcdctl backlight
	lcdctl bias 9
	lcdctl backlight ON
	chip_has amg bias=0 backlight=1
	refuses 2 '1/7 or 1/9' lcdctl bias 1
	refuses 1 'ceiling of 10.50 V' lcdctl ratio 7

	lcdctl show samples/same/L.png
	lcdctl invert on
	shows amg inverse
}

absent_settings() {
	sim_plug ks
	refuses 1 potentiometer lcdctl contrast 5
	refuses 1 potentiometer lcdctl voltage 9
	refuses 1 'no such setting' lcdctl bias
	refuses 1 'none to switch' lcdctl backlight on
	refuses 1 potentiometer lcdctl tune
}

# The simulator counts a voltage above the ceiling as a breach, however briefly it lasts.
voltage() {
	local step

	sim_plug amg
	for step in 10.3:10300 4,5V:4500 10.5:10500 3.9:3900 8:8000; do
		lcdctl voltage "${step%:*}" >/dev/null
		set -- $(($(sim_get amg vlcd_mv) - ${step#*:}))
		[ "${1#-}" -le 45 ] || fail "$step is $1 mV off"
	done
	refuses 1 'ceiling of 10.50 V' lcdctl voltage 10.6
	refuses 1 'takes 3.85 V' lcdctl voltage 3
	refuses 2 'in volts' lcdctl voltage high
	lcdctl ratio 4
	lcdctl contrast 0
	prints '10.50 V (ratio 4, contrast 63)' lcdctl voltage 10.5
}

# Either order of writes is wrong for one of these two directions.
ratio_and_contrast_trade_places() {
	sim_plug amg
	printf 'version=1\ncontrast=0\nresistor_ratio=7\n' >/tmp/high
	printf 'version=1\ncontrast=63\nresistor_ratio=1\n' >/tmp/low
	lcdctl restore /tmp/low
	sim_control amg clear
	lcdctl restore /tmp/high
	chip_has amg ratio=7 volume=0
	lcdctl restore /tmp/low
	chip_has amg ratio=1 volume=63
	[ "$(sim_get amg peak_vlcd_mv)" -le 8350 ]
}

bus_error_is_reported() {
	sim_plug amg
	sim_control amg fail 0 -1
	refuses 1 'Input/output error' lcdctl contrast 5
	sim_control amg fail 0 0
	prints 40 lcdctl contrast
}

save_and_restore() {
	sim_plug amg
	refuses 1 'amg.conf: No such file' lcdctl restore
	lcdctl contrast 17
	lcdctl bias 7
	lcdctl save
	sim_unplug amg
	sim_plug amg
	chip_has amg volume=40 bias=0
	lcdctl restore
	chip_has amg volume=17 bias=1
	prints "$(cat /etc/monolcd/amg.conf)" lcdctl save -
	rm /etc/monolcd/amg.conf
	rmdir /etc/monolcd
}

full_disk_keeps_the_old_file() {
	sim_plug amg
	mount -t tmpfs -o size=4k small /mnt
	trap 'umount /mnt' EXIT
	echo old >/mnt/saved
	refuses 1 'No space left' lcdctl save /mnt/saved
	expect_equal 'saved old' "$(ls /mnt) $(cat /mnt/saved)"
}

edited_file() {
	sim_plug amg
	printf '\357\273\277 Version=1\r\n\r\n\tCONTRAST =  22 # nicer\r\nBias = 1 / 7\r\nBacklight="Off"' |
		lcdctl restore -
	chip_has amg volume=22 bias=1 backlight=0
}

# restores TEXT NAME=VALUE...: on a fresh AMG12864P-G.
restores() {
	sim_plug named
	printf %b "$1" | lcdctl restore -
	shift
	chip_has named "$@"
	sim_unplug named
}

files_as_people_write_them() {
	restores '; comment\nversion = 1\ncontrast = 41 ; was 40\n' volume=41
	restores "version = 1\ncontrast = '41'\n" volume=41
	restores 'version = 1\ncontrast = “41”\n' volume=41
	restores 'version = 1\nratio = 4\ncontrast = 50%\n' ratio=4 volume=32
	restores 'version = 1\nsitronix,resistor-ratio = 3\n' ratio=3
	restores 'version = 1\nmodel = amg12864p\ncontrast = 41\n' volume=41
	restores 'version = 1\nmodel = "orientdisplay,amg12864p"\ncontrast = 41\n' volume=41
}

# file_in_utf16 FILE
file_in_utf16() {
	sim_plug named
	lcdctl show samples/same/L.png
	lcdctl restore "samples/$1"
	chip_has named volume=41 bias=1
	shows named inverse
	expect_equal 20000 "$(cat /sys/class/monolcd/named/refresh_ms)"
}

overflow_is_set_and_kept() {
	sim_plug txt
	prints cut lcdctl overflow
	refuses 2 'cut, wrap or marquee' lcdctl overflow scroll
	lcdctl overflow wrap
	echo 120 >/sys/class/monolcd/txt/scroll_step_ms
	lcdctl save /tmp/saved
	sim_unplug txt
	sim_plug txt
	lcdctl restore /tmp/saved
	printf '\f0123456789abcdefgh' >"$(device_lcd txt)"
	glass_shows_text txt 0123456789abcdef gh
	exits 0 lcdctl info --json
	holds /tmp/out '"overflow": "wrap", "scroll_step_ms": 120'
	sim_plug amg
	refuses 1 'for a text panel' lcdctl -p amg overflow wrap
}

# rejected LINE MESSAGE: as line 3, after a good one.
rejected() {
	printf 'version = 1\r\ncontrast = 50\r\n%s\r\n' "$1" >/tmp/saved
	refuses 1 'line 3' lcdctl restore /tmp/saved
	holds /tmp/err "$2"
	chip_has amg volume=40 ratio=4
}

bad_file_applies_nothing() {
	sim_plug amg
	rejected 'bias = 8' '1/7 or 1/9'
	rejected 'bias = 1/5' 'takes a bias of 1/7 or 1/9'
	rejected 'model = amg12864p' 'are for model'
	rejected 'brightness = 30%' 'cannot dim'
	rejected 'voltage = 9' 'lcdctl voltage'
	rejected 'backlight-timeout = 30' 'such as 500, 30s'
	rejected 'contrst = 8' "no setting 'contrst'"
	rejected 'contrast = 6' 'already set on line 2'
	rejected 'charset = raw' 'has no charset'
	rejected 'model = GS12864C' 'are for model'
	rejected 'resistor_ratio = 7' ceiling
	rejected 'column_offset = 100' 'nothing was applied'
}

tune_keeps_and_prints() {
	sim_plug amg
	lcdctl show samples/dots.png
	printf %b "$RIGHT$RIGHT$DOWN$LEFT$DOWN$RIGHT\n" >/tmp/keys.txt
	exits 0 lcdctl tune </tmp/keys.txt
	chip_has amg volume=42 ratio=3 bias=1
	holds /tmp/out 'dtoverlay=monolcd-st7565,model=st7565p,contrast=42,ratio=3,bias=7
dtparam=segment_reverse=0,' 'sitronix,resistor-ratio = <3>;'
	shows amg dots

	pretend_board raspberrypi,4-model-b brcm,bcm2711
	echo | exits 0 lcdctl tune
	expect_equal '1 0' "$(grep -c dtoverlay /tmp/out) $(grep -c '^sitronix,' /tmp/out)"
	pretend_board ti,am335x-bone-black ti,am33xx
	echo | exits 0 lcdctl tune
	expect_equal '0 7' "$(grep -c dtoverlay /tmp/out) $(grep -c '^sitronix,' /tmp/out)"
}

tune_straightens_a_panel() {
	sim_plug ks
	lcdctl pattern
	sim_settle ks
	glass ks >/tmp/pattern
	sim_plug askew
	start lcdctl -p askew tune
	press "$UP$RIGHT$UP$RIGHT$RIGHT$UP$LEFT$UP$RIGHT"
	glass_shows askew /tmp/pattern
	press '\r'
	ends 0
	holds /tmp/job.out monolcd-st7565-8080, \
		segment_reverse=1,com_reverse=1,column_offset=2,start_line=1
}

tune_undoes() {
	local ending

	sim_plug amg
	lcdctl show samples/dots.png
	for ending in escape eof TERM HUP; do
		start lcdctl tune
		press "$LEFT$UP$RIGHT"
		chip_has amg volume=39 start_line=1
		interrupt "$ending"
		ends 1
		chip_has amg volume=40 start_line=0
		shows amg dots
	done
}

tune_on_a_text_panel() {
	sim_plug pwm
	lcdctl contrast 62
	printf %b "$DOWN$RIGHT\n" | exits 0 lcdctl tune
	chip_has pwm vo_permille=1000
	holds /tmp/out 'lcdctl -p pwm save'
}

sim_run_tests no_panel choosing_a_panel list_and_info contrast switches absent_settings voltage \
	ratio_and_contrast_trade_places bus_error_is_reported save_and_restore \
	full_disk_keeps_the_old_file edited_file files_as_people_write_them \
	'file_in_utf16 notepad.conf' 'file_in_utf16 big-endian.conf' overflow_is_set_and_kept \
	bad_file_applies_nothing tune_keeps_and_prints \
	tune_straightens_a_panel tune_undoes tune_on_a_text_panel
