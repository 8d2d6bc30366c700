# SPDX-License-Identifier: GPL-2.0-only
# glcdctl, its fonts and its tests.

PKG_CONFIG ?= pkg-config

CTL := tools/glcdctl
CTL_SOURCES := $(wildcard $(CTL)/*.c $(CTL)/*/*.c)
CTL_HEADERS := $(wildcard $(CTL)/*.h $(CTL)/*/*.h)
CTL_FONTS := $(patsubst %,$(CTL)/fonts/%.psf,4x6 5x7 5x8 6x10)
CTL_LIBS := libdrm GraphicsMagick
CTL_PROGRAM ?= $(CTL)/glcdctl

.PHONY: glcdctl check-glcdctl check-rig-glcdctl
SUITES += check-glcdctl check-rig-glcdctl

glcdctl: $(CTL_PROGRAM) $(CTL_FONTS) ## build tools/glcdctl/glcdctl and its console fonts

$(CTL_PROGRAM): $(CTL_SOURCES)
tests/glcdctl/render: tests/glcdctl/render.c $(CTL)/image.c $(CTL)/picture.c
tests/glcdctl/render: CTL_FLAGS := -Werror -fsanitize=address,undefined -fno-sanitize-recover=all

$(CTL_PROGRAM) tests/glcdctl/render: $(CTL_HEADERS) debian/changelog mk/glcdctl.mk
	@{ command -v $(firstword $(CC)) && $(PKG_CONFIG) --exists $(CTL_LIBS) && test -e /usr/include/libfdt.h; } >/dev/null 2>&1 || \
		tools/need gcc libc6-dev pkgconf libdrm-dev libfdt-dev libgraphicsmagick1-dev
	@echo '  CC      $@' >&2
	@$(CC) -std=gnu11 -O2 -Wall -Wextra -Wno-unused-parameter -Wno-missing-field-initializers \
		-I$(CTL) -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -DVERSION='"$(GLCD_VERSION)"' $(CTL_FLAGS) \
		$(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -o $@.$$$$ $(filter %.c,$^) \
		$$($(PKG_CONFIG) --cflags --libs $(CTL_LIBS)) -lfdt && mv $@.$$$$ $@

$(CTL_FONTS): $(CTL)/fonts/convert
	@echo '  FONT    $@' >&2
	@$< $@

check-glcdctl: $(CTL_PROGRAM) tests/glcdctl/render
	@tools/need python3 python3-pil graphicsmagick
	@/usr/bin/python3 tests/glcdctl/test_images.py

check-rig-glcdctl:
	@tools/rig/python -m pytest tests/rig/test_glcdctl.py

clean::
	rm -f $(CTL)/glcdctl tests/glcdctl/render $(CTL_FONTS)
