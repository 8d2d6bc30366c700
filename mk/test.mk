# SPDX-License-Identifier: GPL-2.0-only
# Each test target is a selection for pytest. docs/dev/testing.md says what they check.
# The tests read KERNELS, BOARDS, SEED and the like from the environment, where make puts them.

QUICK := -m 'not slow'
KUNIT := tests/kunit/test_suites.py
rig = $(1:%=tests/rig/test_%.py)
RIG_CORE := $(call rig,settings probe arm64 demo)
RIG_BASICS := $(RIG_CORE) $(call rig,overlays variants programs)
RIG_APPS := $(call rig,apps colour_programs examples)

test: TESTS = $(QUICK) ## run all the quick tests
test-all: TESTS = ## run every test, which takes hours

# Parts of `make test`
check-check: TESTS = tests/check ## glcdctl check, on a scratch root
check-dt: TESTS = tests/dt --ignore=tests/dt/runtime ## the overlays, their README and the bindings
check-dt-runtime: TESTS = $(QUICK) tests/dt/runtime ## loading overlays on a running kernel
check-glcdctl: TESTS = tests/glcdctl ## glcdctl's images, text and command line
check-install: TESTS = $(QUICK) tests/install ## an install into a staging folder
check-kunit: TESTS = $(QUICK) $(KUNIT) ## the KUnit suites
check-lint: TESTS = tests/test_lint.py ## the linters and type checkers
check-settings: TESTS = $(QUICK) tests/settings ## a sample of the overlays' parameters
check-sim: TESTS = tests/models ## the models themselves
check-wiring: TESTS = tests/wiring ## the wiring pages against the overlays

# Slower ones
check-rig: TESTS = $(RIG_BASICS) -k 'not test_programs or 6.12' ## the basic end-to-end tests
coverage: TESTS = $(KUNIT)::test_coverage ## the share of drivers/ that KUnit runs; at least 90%
mutants check-mutants: TESTS = tests/kunit/test_mutants.py ## broken drivers must fail a test
soak: TESTS = $(KUNIT)::test_thorough -k soak ## 100,000 random operations on each chip (SEED=)
sweep: TESTS = $(KUNIT) -k sweep ## each transfer failing in turn, and 200 rebinds
test-apps check-rig-apps: TESTS = $(RIG_APPS) ## Debian's programs, and ours
test-boards check-rig-boards: TESTS = $(call rig,boards) ## a Pi Zero, 2, 4 and 5 (BOARDS=)
test-check check-rig-check: TESTS = $(call rig,check patterns) ## glcdctl check and test, booted
test-dtoverlay: TESTS = -m slow tests/dt/runtime ## loading overlays with every parameter
test-install: TESTS = -m slow tests/install ## a real install (as root; SUITE=, ROOT_ARCH=)
test-kernels check-rig-kernels: TESTS = $(call rig,kernels no_extras) ## other kernels (KERNELS=)
test-programs: TESTS = $(call rig,programs pans edges import legible) ## what programs need (KERNELS=)
test-released-overlays: TESTS = $(call rig,released_overlays) ## each release's compiled overlays
test-settings: TESTS = -m slow tests/settings ## every parameter's edges (SEEDS=)
test-smp check-smp: TESTS = $(KUNIT)::test_several_cpus ## races (CPUS=, ROUNDS=, SEED=)
test-system check-system: TESTS = tests/system ## Debian with systemd and a desktop (as root)
test-wirings: TESTS = $(call rig,variants wirings read_back expanders healing) ## other buses, faults

# Smaller selections
check-kunit-drivers: TESTS = $(KUNIT)::test_drivers
check-kunit-faults: TESTS = $(KUNIT)::test_faults
check-rig-core: TESTS = $(RIG_CORE)
check-rig-oldest: TESTS = $(QUICK) $(call rig,kernels) -k builds
check-rig-programs check-rig-import: TESTS = -k 6.12 $(call rig,$(@:check-rig-%=%))
check-rig-glcdctl: TESTS = $(call rig,glcdctl areas)
check-rig-expanders check-rig-overlays: TESTS = $(call rig,$(@:check-rig-%=%))
check-rig-read_back check-rig-variants check-rig-wirings: TESTS = $(call rig,$(@:check-rig-%=%))
sweep-stress: TESTS = $(KUNIT)::test_sweep_stress

CHIPS := $(filter-out %.mod,$(basename $(notdir $(wildcard $(DRIVERS)/*.c))))
OF_ONE_CHIP := $(CHIPS:%=soak-%) $(CHIPS:%=sweep-%)
$(OF_ONE_CHIP): TESTS = '$(KUNIT)::test_thorough[$@]'

TEST_TARGETS := $(OF_ONE_CHIP) $(shell sed -n 's/^\([a-z_ -]*\): TESTS =.*/\1/p' mk/test.mk)
.PHONY: $(TEST_TARGETS)
$(TEST_TARGETS):
	@tests/lab/python -m pytest -n 2 --dist loadgroup $(TESTS)
