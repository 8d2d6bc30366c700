#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# A status screen for 128x64: a name, a clock, a bar, an address and its QR code.
# Usage: status.sh [NAME]
set -eu

glcdctl clear
glcdctl text --area 74x16+0+0 --valign middle -- "${1:-$(hostname)}"
glcdctl text --area 24x10+0+40 RAM

while true; do
	address=$(ip -4 -o address show scope global | awk '{ sub("/.*", ""); print $4; exit }')
	memory=$(free | awk '/^Mem/ { print int(100 - 100 * $7 / $2) }')

	date +%H:%M | glcdctl text --area 74x20+0+18 --scale 2
	glcdctl bar "$memory" --area 48x8+24+41
	glcdctl text --area 128x10+0+54 "${address:-No network}"
	qrencode -s1 -m1 -o - "http://${address:-localhost}/" |
		glcdctl show --keep --area 54x54+74+0 --background white -
	sleep 5
done
