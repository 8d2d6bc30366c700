# SPDX-License-Identifier: GPL-2.0-only
# The drivers against the models, in a User Mode Linux kernel. See docs/testing.md.

SEED ?= 0
LONG_RUN_SECONDS := 7200
KUNIT_BOOT = work=$$(kunit/build) && kunit/boot "$$work"
SOAKS := $(addprefix soak-,ks0108 st7920 sed1335 ra8803 st7529)
SWEEPS := $(SOAKS:soak-%=sweep-%)

SUITES += check-kunit-faults check-kunit-drivers check-kunit-released

.PHONY: check-kunit-released
.PHONY: check-kunit check-kunit-drivers check-kunit-faults soak sweep sweep-stress
.PHONY: $(SOAKS) $(SWEEPS) mutants check-mutants coverage

check-kunit: ## run the KUnit suites alone
	@tools/run-suites check-kunit-faults check-kunit-drivers check-kunit-released

check-kunit-drivers:
	@$(KUNIT_BOOT) blit,plan,chip,plain,bus,readback,kms,settings,life seed=$(SEED)

check-kunit-faults:
	@$(KUNIT_BOOT) fault,repair,soak,stress seed=$(SEED)

check-kunit-released:
	@kunit/released

soak: ## run 100,000 random operations on each chip (SEED=)
	@SEED=$(SEED) LIMIT=$(LONG_RUN_SECONDS) tools/run-suites $(SOAKS)

$(SOAKS): soak-%:
	@$(KUNIT_BOOT) soak thorough=1 only=$* seed=$(SEED)

sweep: ## fail the transfers in turn, and rebind 200 times
	@SEED=$(SEED) LIMIT=$(LONG_RUN_SECONDS) tools/run-suites $(SWEEPS) sweep-stress

$(SWEEPS): sweep-%:
	@$(KUNIT_BOOT) fault,repair thorough=1 only=$* seed=$(SEED)

sweep-stress:
	@$(KUNIT_BOOT) stress thorough=1

mutants: ## break each driver in four ways, and check that the tests notice
	@tools/run-suites check-mutants

check-mutants:
	@kunit/mutate

coverage: ## measure the KUnit suites' line coverage of drivers/
	@kunit/coverage
