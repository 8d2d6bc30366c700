# SPDX-License-Identifier: GPL-2.0-only

SUITES += check-lint

.PHONY: check-lint
check-lint: ## run checkpatch, sparse, kernel-doc, shellcheck, flake8 and mypy
	@tools/lint
