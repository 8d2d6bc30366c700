#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# A status screen for 128x64: a name, a clock, a bar, an address and its QR code.
# Usage: status.sh [NAME]
set -eu

glcdctl clear
glcdctl text --area 74x16+0+0 --valign middle -- "${1:-$(hostname)}"
glcdctl text --area 24x10+0+40 RAM

# Each part is drawn only when it has changed, since starting programs is most of the work.
old_time='' old_memory='' old_address=none
while true; do
	time=$(date +%H:%M)
	memory=$(free | awk '/^Mem/ { print int(100 - 100 * $7 / $2) }')
	address=$(ip -4 -o address show scope global | awk '{ sub("/.*", ""); print $4; exit }')

	[ "$time" = "$old_time" ] || glcdctl text --area 74x20+0+18 --scale 2 "$time"
	[ "$memory" = "$old_memory" ] || glcdctl bar "$memory" --area 48x8+24+41
	if [ "$address" != "$old_address" ]; then
		glcdctl text --area 128x10+0+54 "${address:-No network}"
		qrencode -s1 -m1 -o - "http://${address:-localhost}/" |
			glcdctl show --keep --area 54x54+74+0 --background white -
	fi
	old_time=$time old_memory=$memory old_address=$address
	sleep 5
done
