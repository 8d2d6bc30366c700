/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/*
 * Building blocks of the overlays. Each overlay defines NAME, which starts the names of its
 * nodes, and labels its device node "panel".
 *
 * Most fragments here target another node of the same overlay. The firmware and dtoverlay merge
 * those first, in the order of the file, and then apply what is left to the system's tree.
 *
 * A parameter writes its own cells, or switches a fragment. A fragment has two switches that do
 * not disturb each other: whether it is dormant, and its target (see UNLESS). That is how
 * parameters can come in any order.
 *
 * Three rules let an overlay load on a running kernel too:
 * - A list of the Pi's pins may be replaced only by another that is at least as long. dtoverlay
 *   leaves the kernel to fill in each reference to &gpio, even those of a list that has gone.
 * - Only one fragment may write a given property of the system's tree.
 * - The kernel adds devices in the order of the file, and removes them in reverse. So what the
 *   panel needs, and what must make way for it, comes before it.
 *
 * One rule is for plain libfdt (fdtoverlay, U-Boot), which knows no parameters. A fragment that
 * is on by default has no label on its content. The label would become a phandle, which libfdt
 * copies over that of the target. So a default pin has a dormant copy for its parameter to write.
 *
 * Fragment numbers: 0 is the device, 1-19 its bus, 20-39 its chip, 40-49 common.dtsi,
 * 50-69 power.dtsi, and 70 and up the expander.
 */

/dts-v1/;
/plugin/;

#define ACTIVE_HIGH	0
#define ACTIVE_LOW	1

#define QUOTE(...)	#__VA_ARGS__
#define STRING(...)	QUOTE(__VA_ARGS__)

/* Properties of the panel that a parameter can leave out. */
#define DEFAULT(n, ...) \
	fragment_##n: fragment@n { target = <&panel>; __overlay__ { __VA_ARGS__; }; }

/* Properties that a parameter can add to a node. They replace those of earlier fragments. */
#define ADD(n, label, node, ...) \
	fragment_##n: fragment@n { target = <&node>; label: __dormant__ { __VA_ARGS__; }; }
#define OPTION(n, label, ...)	ADD(n, label, panel, __VA_ARGS__)

/* Pins of the Pi that a parameter can add. They reach the panel through pi_pins in common.dtsi. */
#define PINS(n, label, ...)		ADD(n, label, pi_pins, __VA_ARGS__)
#define PIN(n, label, property, flags)	PINS(n, label, property = <&gpio 0 flags>)

/* The number is written first, so that a value that is no number switches nothing on. */
#define SET_PIN(n, label, property)	<&label>, STRING(property:4), <0>, STRING(+n)

/*
 * Fragment n goes to its usual target unless this flag is on. With the flag it targets itself,
 * and so has no effect.
 */
#define UNLESS(n, node) \
	<&fragment_##n>, "target:0{0=", <&node>, "n=", <&node>, "no=", <&node>, "off=", <&node>, \
	"false=", <&node>, "=", <&fragment_##n>, "}"

/* More targets for a pin's parameter, in an overlay that can have its pins on an expander. */
#ifdef HAS_EXPANDER
#define AND_EXPANDER(...)	, __VA_ARGS__
#else
#define AND_EXPANDER(...)
#endif

/* The target of the "id" parameter that gives a node a name of its own in each instance. */
#define RENAME(label, first)	<&label>, BY_ID(name, first)
#define BY_ID(property, first)	STRING(property{0=first,1=first-1,2=first-2,3=first-3})

/* A part's name as a parameter, also in the capitals that are printed on the part. */
#define PART(name, capitals, ...)	name = __VA_ARGS__; capitals = __VA_ARGS__

/* The parameters that choose an SPI bus and select. ON_SPI(n, m) gives their targets. */
#define SPI_PARAMETERS \
	spi0-0 = ON_SPI(0, 0); spi0-1 = ON_SPI(0, 1); \
	spi1-0 = ON_SPI(1, 0); spi1-1 = ON_SPI(1, 1); spi1-2 = ON_SPI(1, 2); \
	spi2-0 = ON_SPI(2, 0); spi2-1 = ON_SPI(2, 1); spi2-2 = ON_SPI(2, 2); \
	spi3-0 = ON_SPI(3, 0); spi3-1 = ON_SPI(3, 1); \
	spi4-0 = ON_SPI(4, 0); spi4-1 = ON_SPI(4, 1); \
	spi5-0 = ON_SPI(5, 0); spi5-1 = ON_SPI(5, 1); \
	spi6-0 = ON_SPI(6, 0); spi6-1 = ON_SPI(6, 1)

/* A bus goes by its alias. A label that one model lacks would stop the overlay on that model. */
#define TO_SPI(label, n)	<&label>, STRING(target-path=spi##n)
#define TO_SPIDEV(label, n, m)	<&label>, STRING(target-path=spi##n/spidev@m)
