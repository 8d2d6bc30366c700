# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034
# Shared by prepare, install and uninstall, which make runs with DESTDIR, PREFIX and GLCD_VERSION.
# With DESTDIR they only copy and remove files under it.

# shellcheck source=tools/lib.sh
. "$(dirname "${BASH_SOURCE[0]}")/../lib.sh"

PATH=$PATH:/usr/sbin:/sbin
umask 022
[[ $PREFIX == /* ]] || die "PREFIX must be an absolute path, not '$PREFIX'"
[ -n "$DESTDIR" ] || [ "$(id -u)" = 0 ] || die "this changes the system: run it with sudo"

# udev and systemd look under these two prefixes only.
system=/usr/local/lib
[ "${PREFIX%/}" != /usr ] || system=/usr/lib

SHARE=$DESTDIR$PREFIX/share/glcd
LIB=$DESTDIR$PREFIX/lib/glcd
PROGRAM=$DESTDIR$PREFIX/bin/glcdctl
MANUAL=$DESTDIR$PREFIX/share/man/man1/glcdctl.1
COMPLETION=$DESTDIR$PREFIX/share/bash-completion/completions/glcdctl
RULES=$DESTDIR$system/udev/rules.d
SERVICE=$DESTDIR$system/systemd/system/glcd-console.service
SOURCES=$DESTDIR/usr/src/glcd-$GLCD_VERSION
# An empty package, which tells apt what the installed files need.
HOLDER=glcd-local-depends

package_installed() { [ -z "$DESTDIR" ] && [ -z "$(missing_packages glcd-dkms)" ]; }

# Print each installed kernel's release.
kernels() {
	local dir

	for dir in /lib/modules/*/; do
		if [ -d "$dir/kernel" ] || [ -e "$dir/build" ]; then basename "$dir"; fi
	done
}

has_headers() { [ -e "/lib/modules/$1/build/Makefile" ]; }

# run_apt ARGUMENT...: apt is only heard when it fails.
run_apt() {
	local said

	said=$(DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=600 "$@" 2>&1) && return
	echo "$said" >&2
	die "'apt-get $*' failed"
}

# Remove every version of the drivers.
remove_drivers() {
	local dir version

	for dir in "$DESTDIR"/usr/src/glcd-*; do
		grep -qsx 'PACKAGE_NAME="glcd"' "$dir/dkms.conf" || continue
		version=${dir##*/glcd-}
		# A user's own checkout may have such a name too.
		grep -qxF "PACKAGE_VERSION=\"$version\"" "$dir/dkms.conf" || continue
		if [ -z "$DESTDIR" ] && [ -d "/var/lib/dkms/glcd/$version" ]; then
			dkms remove "glcd/$version" --all >/dev/null
		fi
		rm -r "$dir"
	done
}

remove_data() {
	[ ! -x "$SHARE/boot-overlays" ] || "$SHARE/boot-overlays" remove "$DESTDIR"
	rm -rf "$SHARE"/{fonts,overlays,boot-overlays} "$LIB"
}
