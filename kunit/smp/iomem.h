/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GLCD_TEST_SMP_IOMEM_H
#define GLCD_TEST_SMP_IOMEM_H

#include <linux/types.h>

u32 test_readl(const void __iomem *address);
void test_writel(u32 value, void __iomem *address);

#endif
