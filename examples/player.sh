#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# A music player's screen for 128x64: a clock, a title that scrolls, a bar and a volume message.
# It reads lines such as "title So What", "position 40%" and "volume 75%".
set -eu

# Draws all but the titles, which it prints.
handle_events() {
	while read -r kind value; do
		case $kind in
		title) printf '%s\n' "$value" ;;
		position) glcdctl bar "$value" --area 128x8+0+56 ;;
		volume)
			glcdctl text --time 2 --area 96x32+16+28 --background white \
				--align centre --valign middle -- Volume "$value" &
			;;
		esac
		date +%H:%M | glcdctl text --area 128x20+0+0 --scale 2 --align centre
	done
}

glcdctl clear
handle_events | glcdctl text --scroll --follow --area 128x26+0+26 --valign middle
