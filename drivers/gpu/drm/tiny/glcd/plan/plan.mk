# SPDX-License-Identifier: GPL-2.0-only

glcd-y += plan/lines.o plan/plan.o plan/scroll.o plan/trial.o plan/windows.o
