# SPDX-License-Identifier: GPL-2.0-only

glcd-y += kms/kms.o
