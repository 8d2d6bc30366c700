/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/*
 * Building blocks of the overlays. Each overlay defines NAME, its own name, and labels its
 * device node "panel".
 *
 * Parameters can come in any order because none undoes another's work: a parameter either
 * writes its own cells or switches a fragment, and fragments merge in the order of the file.
 * A fragment that is on by default has no label on its content. The label would become a
 * phandle, which plain libfdt (fdtoverlay, U-Boot) copies over that of the target.
 *
 * Fragment numbers: 0 the device, 1-19 its bus, 20-39 its chip, 40 and up common.dtsi.
 */

/dts-v1/;
/plugin/;

#define ACTIVE_HIGH	0
#define ACTIVE_LOW	1

#define QUOTE(...)	#__VA_ARGS__
#define STRING(...)	QUOTE(__VA_ARGS__)

/* Properties of the panel that a parameter can leave out. */
#define DEFAULT(n, ...) \
	fragment@n { target = <&panel>; __overlay__ { __VA_ARGS__; }; }

/* Properties of the panel that a parameter can add. They replace those of earlier fragments. */
#define OPTION(n, label, ...) \
	fragment@n { target = <&panel>; label: __dormant__ { __VA_ARGS__; }; }

/* An optional pin, and the targets of the parameter that adds it. */
#define PIN(n, label, property, flags)	OPTION(n, label, property = <&gpio 0 flags>)
#define SET_PIN(n, label, property)	<0>, STRING(+n), <&label>, STRING(property:4)

/* The target of the "id" parameter that gives a node a name of its own in each instance. */
#define RENAME(label, first)	<&label>, BY_ID(name, first)
#define BY_ID(property, first)	STRING(property{0=first,1=first-1,2=first-2,3=first-3})
