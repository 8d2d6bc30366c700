# SPDX-License-Identifier: GPL-2.0-only
# Installation and Debian packages.

PREFIX ?= /usr/local
INSTALL_ENV := DESTDIR='$(DESTDIR)' PREFIX='$(PREFIX)' GLCD_VERSION=$(GLCD_VERSION)

.PHONY: check-install install uninstall deb test-install test-system check-system
SUITES += check-install

check-install:
	@tests/install/test-staged

install: ## install the drivers (DKMS), overlays and glcdctl (as root; PREFIX=, DESTDIR=)
	@MARK_AUTO=1 $(INSTALL_ENV) tools/install/prepare
	@MARK_AUTO=1 $(MAKE) --no-print-directory overlays glcdctl
	@$(INSTALL_ENV) tools/install/install

uninstall: ## undo `make install`
	@$(INSTALL_ENV) tools/install/uninstall

deb: ## build the Debian packages into out/
	@tools/install/deb

test-install: ## try `make install` and the packages in a clean root (as root; SUITE=, ROOT_ARCH=)
	@tests/install/test-root '$(SUITE)' '$(ROOT_ARCH)'

test-system: ## boot Debian with our packages, systemd and a compositor in the rig (as root)
	@tools/run-suites check-system

check-system:
	@tools/rig/python -m pytest tests/system
