# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# What the suites of other people's programs share. The panel is amg, on fb0 and card0.

# shellcheck source=../../lib/sim.sh
. ../lib/sim.sh

python3 samples/picture.py /tmp/first
python3 samples/picture.py /tmp/second

# plug [DEPTH]
plug() {
	modprobe monolcd-drm
	echo "${1:-32}" >/sys/module/monolcd_drm/parameters/fbdev_depth
	sim_plug amg
}

# comes_to_show PICTURE: within 30 s of guest time, since some programs start slowly.
comes_to_show() {
	for _ in $(seq 150); do
		! cmp -s "$LCDSIM/panels/amg/glass" "/tmp/$1.glass" || return 0
		sleep 0.2
	done
	fail "The glass does not show the $1 picture, but:
$(glass amg | head -n 8)
$(tail -n 20 /tmp/log)"
}

# shows_while_it_runs PICTURE COMMAND...
shows_while_it_runs() {
	local picture="$1" status=0

	shift
	"$@" </dev/null >/tmp/log 2>&1 &
	(comes_to_show "$picture") || status=1
	kill -KILL $! || fail "$1 ended by itself: $(cat /tmp/log)"
	wait $! 2>/dev/null || true
	return $status
}
