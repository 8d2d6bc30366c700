// SPDX-License-Identifier: GPL-2.0-only
/* A stand-in for User Mode Linux's emulated I/O memory, with room for one page of registers. */

#include <linux/export.h>
#include <linux/logic_iomem.h>
#include <linux/mm.h>

#include "iomem.h"

static const struct logic_iomem_ops *registers;
static void *context;

int logic_iomem_add_region(struct resource *resource, const struct logic_iomem_region_ops *ops)
{
	return ops->map(0, resource_size(resource), &registers, &context);
}
EXPORT_SYMBOL_GPL(logic_iomem_add_region);

u32 test_readl(const void __iomem *address)
{
	return registers->read(context, offset_in_page(address), sizeof(u32));
}
EXPORT_SYMBOL_GPL(test_readl);

void test_writel(u32 value, void __iomem *address)
{
	registers->write(context, offset_in_page(address), sizeof(u32), value);
}
EXPORT_SYMBOL_GPL(test_writel);
