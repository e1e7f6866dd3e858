#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Plugs the panels in, makes the links that udev would, and names the host.
set -eu

modprobe lcdsim
for panel in blue green text white; do
	echo $panel >/sys/kernel/debug/lcdsim/plug
	mkdir -p /dev/monolcd/$panel
done
ln -s /dev/fb0 /dev/monolcd/blue/fb
ln -s /dev/dri/card0 /dev/monolcd/blue/card
ln -s /dev/fb1 /dev/monolcd/green/fb
ln -s /dev/dri/card1 /dev/monolcd/green/card
ln -s /dev/lcd /dev/monolcd/text/lcd
ln -s /dev/fb2 /dev/monolcd/white/fb
ln -s /dev/dri/card2 /dev/monolcd/white/card

# The guest has no network, and the status screen should have an address to show.
hostname lighthouse
modprobe dummy numdummies=0
ip link add eth0 type dummy
ip address add 192.168.1.23/24 dev eth0
ip link set eth0 up
