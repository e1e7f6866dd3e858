# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# The library for shell suites. Each test is a function, and ends at its first failing command.

# shellcheck source=/dev/null
. /tests/ktap_helpers.sh

LCDSIM=/sys/kernel/debug/lcdsim

fail() {
	echo "$*" >&2
	exit 1
}

skip() {
	echo "$*" >&2
	exit "$KSFT_SKIP"
}

# skip_without OPTION[=m]...
skip_without() {
	local reason

	if reason=$(kernel-lacks "$@"); then
		skip "$reason"
	fi
}

# expect_equal WANTED SEEN
expect_equal() {
	[ "$1" = "$2" ] || fail "wanted '$1', and got '$2'"
}

sim_plug() {
	[ ! -s /etc/missing-drivers ] || skip_without --board "$1"
	[ -d $LCDSIM ] || modprobe lcdsim
	echo "$1" >$LCDSIM/plug
}

sim_unplug() {
	echo "$1" >$LCDSIM/unplug
}

# sim_get PANEL NAME
sim_get() {
	local name value

	while read -r name value; do
		[ "$name" != "$2" ] || { echo "$value"; return; }
	done <"$LCDSIM/panels/$1/state"
	fail "$1 has no '$2'"
}

# sim_control PANEL WORD...
sim_control() {
	local panel="$1"

	shift
	echo "$*" >"$LCDSIM/panels/$panel/control"
}

# eventually COMMAND...: tries for about 2.5 s of guest time.
eventually() {
	local pause

	for pause in 0.02 0.1 0.4 2; do
		"$@" >/dev/null 2>&1 && return
		sleep $pause
	done
	"$@"
}

sim_has() {
	[ "$(sim_get "$1" "$2")" = "$3" ] || { echo "$1: $2 is not $3" >&2; return 1; }
}

# sim_reaches PANEL NAME VALUE
sim_reaches() {
	eventually sim_has "$@"
}

# Waits until the bus has been quiet for 100 ms.
sim_settle() {
	local before='' after

	while after=$(sim_get "$1" pin_changes) && [ "$after" != "$before" ]; do
		before=$after
		sleep 0.1
	done
}

glass() {
	cat "$LCDSIM/panels/$1/glass"
}

glass_has_text() {
	local seen

	seen=$(LC_ALL=C sed 's/ *$//' "$LCDSIM/panels/$1/glass")
	shift
	[ "$seen" = "$(printf '%s\n' "$@" | LC_ALL=C sed 's/ *$//')" ] && return
	printf 'The glass shows:\n%s\n' "$seen" >&2
	return 1
}

# glass_shows_text PANEL ROW...
glass_shows_text() {
	eventually glass_has_text "$@"
}

# glass_shows PANEL FILE: the file has rows of # and . as `glass` prints them.
glass_shows() {
	eventually cmp "$LCDSIM/panels/$1/glass" "$2"
}

device_node() {
	set -- "$3" "/sys/class/monolcd/$1/device/$2"*
	[ -e "$2" ] || fail "there is no $2"
	echo "$1/${2##*/}"
}

device_card() {
	device_node "$1" drm/card /dev/dri
}

device_fb() {
	[ -e /sys/class/graphics/fb0/dev ] || skip_without DRM_FBDEV_EMULATION FB_DEVICE
	device_node "$1" graphics/fb /dev
}

device_lcd() {
	device_node "$1" misc/lcd /dev
}

# Unplugs all, and fails if there was a breach.
sim_finish() {
	local breaches

	[ -d $LCDSIM ] || return 0
	while [ -e $LCDSIM/overlay-remove ] && echo 1 2>/dev/null >$LCDSIM/overlay-remove; do
		continue
	done
	sim_unplug '*'
	breaches=$(cat $LCDSIM/breaches)
	echo 0 >$LCDSIM/breaches
	[ -z "$breaches" ] || { echo "breach on $breaches"; return 1; }
}

# sim_run_tests TEST...: a test is a function's name, with any arguments in the same word.
sim_run_tests() {
	local test status

	[ -d $LCDSIM ] || modprobe lcdsim
	ktap_print_header
	ktap_set_plan $#
	for test; do
		(set -e; eval "$test") >/tmp/test.log 2>&1
		status=$?
		sim_finish >>/tmp/test.log || status=1
		[ ! -s /tmp/test.log ] || sed 's/^/# /' /tmp/test.log
		case $status in
		0) ktap_test_pass "$test" ;;
		"$KSFT_SKIP") ktap_test_skip "$test" >/tmp/test.line
			echo "$(cat /tmp/test.line) $(tail -n 1 /tmp/test.log)" ;;
		*) ktap_test_fail "$test" ;;
		esac
	done
	ktap_finished
}
