# SPDX-License-Identifier: GPL-2.0-only
# The drivers against the models, in QEMU with several CPUs. See docs/testing.md.

ROUNDS ?= 4

.PHONY: test-smp check-smp

test-smp: ## look for races on several CPUs, with lockdep and KCSAN (CPUS=, ROUNDS=, SEED=)
	@ROUNDS=$(ROUNDS) SEED=$(SEED) tools/run-suites check-smp

# One at a time, so that the emulated CPUs really run side by side.
check-smp:
	@work=$$(kunit/build smp) || exit; status=0; \
	kunit/smp/boot "$$work" stress || status=1; \
	for kcsan in 0 1; do \
		KCSAN=$$kcsan kunit/smp/boot "$$work" races rounds=$(ROUNDS) seed=$(SEED) || status=1; \
	done; \
	exit $$status
