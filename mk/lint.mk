# SPDX-License-Identifier: GPL-2.0-only

SUITES += check-lint

.PHONY: check-lint
check-lint: ## run the linters and type checkers, and look for files that need each other
	@tools/lint
