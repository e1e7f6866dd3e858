#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# What `make demo` does in the guest. The arguments are for lcdview.
set -eu

show() {
	printf '$ %s\n' "$1"
	eval "$1"
}

/demo/plug.sh
date -s 20:26:42 >/dev/null

show 'lcdctl list'
show 'lcdctl -p blue show /demo/sunset.pgm    # through /dev/fb0'
show 'clock /dev/monolcd/green/card &    # through libdrm'
show "printf '    monolcd\\n23.5°C  ▁▂▃▅▆█▅▃' >/dev/lcd"
show 'lcdctl -p white status'
show 'lcdctl -p blue contrast +2'
show 'lcdctl -p blue voltage'
sleep 0.5

echo
lcdview --output /out/demo.png "$@"
kill $!

# Powering down is judged too.
echo '*' >/sys/kernel/debug/lcdsim/unplug
if grep . /sys/kernel/debug/lcdsim/breaches; then
	echo "A driver broke the rules of a simulated panel."
	exit 1
fi
