# SPDX-License-Identifier: GPL-2.0-only
# glcdctl, installation and Debian packages.

# The version is written in debian/changelog and nowhere else.
GLCD_VERSION = $(shell sed -n '1s/.*(\(.*\)).*/\1/p' debian/changelog)
PREFIX ?= /usr/local
PKG_CONFIG ?= pkg-config

CTL := tools/glcdctl
CTL_SOURCES := $(filter-out $(CTL)/render.c,$(wildcard $(CTL)/*.c))
CTL_FONTS := $(patsubst %,$(CTL)/fonts/%.psf,4x6 5x7 5x8 6x10)
CTL_LIBS := libdrm GraphicsMagick
CTL_PROGRAM ?= $(CTL)/glcdctl
INSTALL_ENV := DESTDIR='$(DESTDIR)' PREFIX='$(PREFIX)' GLCD_VERSION=$(GLCD_VERSION)

.PHONY: glcdctl check-glcdctl check-rig-glcdctl check-install
.PHONY: install uninstall deb test-install
SUITES += check-glcdctl check-rig-glcdctl check-install

glcdctl: $(CTL_PROGRAM) $(CTL_FONTS) ## build tools/glcdctl/glcdctl and its console fonts

$(CTL_PROGRAM): $(CTL_SOURCES)
$(CTL)/render: $(CTL)/render.c $(CTL)/image.c $(CTL)/picture.c
$(CTL)/render: CTL_FLAGS := -Werror -fsanitize=address,undefined -fno-sanitize-recover=all

$(CTL_PROGRAM) $(CTL)/render: $(CTL)/glcdctl.h debian/changelog mk/install.mk
	@{ command -v $(firstword $(CC)) && $(PKG_CONFIG) --exists $(CTL_LIBS); } >/dev/null 2>&1 || \
		tools/need gcc libc6-dev pkgconf libdrm-dev libgraphicsmagick1-dev
	@echo '  CC      $@' >&2
	@$(CC) -std=gnu11 -O2 -Wall -Wextra -Wno-unused-parameter -Wno-missing-field-initializers \
		-D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -DVERSION='"$(GLCD_VERSION)"' $(CTL_FLAGS) \
		$(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -o $@.$$$$ $(filter %.c,$^) \
		$$($(PKG_CONFIG) --cflags --libs $(CTL_LIBS)) && mv $@.$$$$ $@

$(CTL_FONTS): $(CTL)/fonts/convert
	@echo '  FONT    $@' >&2
	@$< $@

check-glcdctl: $(CTL_PROGRAM) $(CTL)/render
	@tools/need python3 python3-pil graphicsmagick
	@/usr/bin/python3 $(CTL)/test_images.py

check-rig-glcdctl:
	@tools/rig/python -m pytest tools/rig/test_glcdctl.py

check-install:
	@tools/install/test-staged

install: ## install the drivers (DKMS), overlays and glcdctl (as root; PREFIX=, DESTDIR=)
	@$(INSTALL_ENV) tools/install/prepare
	@$(MAKE) --no-print-directory overlays glcdctl
	@$(INSTALL_ENV) tools/install/install

uninstall: ## undo `make install`
	@$(INSTALL_ENV) tools/install/uninstall

deb: ## build the Debian packages into out/
	@tools/install/deb

test-install: ## try `make install` and the packages in a clean root (as root; SUITE=, ROOT_ARCH=)
	@tools/install/test-root '$(SUITE)' '$(ROOT_ARCH)'

clean::
	rm -f $(CTL)/glcdctl $(CTL)/render $(CTL_FONTS)
