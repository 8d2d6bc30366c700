// SPDX-License-Identifier: GPL-2.0-only
/* The user's settings, from the device tree and through sysfs. */

#include <linux/ctype.h>
#include <linux/property.h>
#include <linux/sysfs.h>

#include <drm/drm_drv.h>

#include "glcd_core.h"

/* At 128, the console's bold blue would vanish. */
#define GLCD_THRESHOLD		96
#define GLCD_REPAIR_MIN_MS	1000
#define GLCD_REPAIR_MAX_MS	(24 * 3600 * 1000)
#define GLCD_LABEL_MAX		31

static bool glcd_has_reset(const struct glcd *glcd)
{
	return glcd->bus.pin[GLCD_PIN_RESET];
}

/* The same rules serve a property and its sysfs file. Each returns what it wants, or NULL. */
static const char *glcd_check_flag(struct glcd *glcd, u32 value)
{
	return value <= 1 ? NULL : "0 or 1";
}

static const char *glcd_check_threshold(struct glcd *glcd, u32 value)
{
	if (glcd->picture.format != GLCD_MONO)
		return value <= 255 ? NULL : "0 (greys) to 255";
	return value >= 1 && value <= 255 ? NULL : "1 to 255";
}

static const char *glcd_check_interval(struct glcd *glcd, u32 value)
{
	if (!value || (value >= GLCD_REPAIR_MIN_MS && value <= GLCD_REPAIR_MAX_MS))
		return NULL;
	return "0, or 1000 to 86400000";
}

static const char *glcd_check_repair_reset(struct glcd *glcd, u32 value)
{
	if (!glcd_has_reset(glcd))
		return value ? "0 without reset-gpios" : NULL;
	return glcd_check_flag(glcd, value);
}

/* The mode cannot change, so neither can which of its sides is the longer. */
static const char *glcd_check_rotation(struct glcd *glcd, u32 value)
{
	u32 base = glcd->look.rotation % 180;

	if (value == base || value == base + 180)
		return NULL;
	return base ? "90 or 270 (0 and 180 need the overlay)" :
		      "0 or 180 (90 and 270 need the overlay)";
}

static u32 glcd_read_checked(struct glcd *glcd, const char *name, u32 fallback,
			     const char *(*check)(struct glcd *glcd, u32 value))
{
	u32 value = glcd_prop_range(&glcd->props, name, fallback, 0, U32_MAX);
	const char *allowed = check(glcd, value);

	if (allowed)
		glcd_refuse(&glcd->props, "%s: must be %s, not %u", name, allowed, value);
	return value;
}

static void glcd_read_label(struct glcd *glcd)
{
	const char *label = glcd->chip->name;
	size_t len = 0;

	if (glcd_prop_present(&glcd->props, "label") &&
	    device_property_read_string(glcd->props.dev, "label", &label))
		label = "";
	while (isascii(label[len]) &&
	       (isalnum(label[len]) || label[len] == '-' || label[len] == '_'))
		len++;
	if (!len || len > GLCD_LABEL_MAX || label[len])
		glcd_refuse(&glcd->props, "label: must be 1 to %u letters, digits, - or _",
			    GLCD_LABEL_MAX);
	glcd->label = label;
}

void glcd_settings_read(struct glcd *glcd)
{
	static const u32 rotations[] = { 0, 90, 180, 270 };
	struct glcd_props *props = &glcd->props;

	glcd->look.rotation = 90 * glcd_prop_choice(props, "rotation", 0, rotations,
						    ARRAY_SIZE(rotations));
	glcd->look.invert = glcd_prop_flag(props, "invert");
	glcd->look.dither = glcd_prop_flag(props, "dither");
	glcd->look.mirror_x = glcd_read_checked(glcd, "mirror-x", 0, glcd_check_flag);
	glcd->look.mirror_y = glcd_read_checked(glcd, "mirror-y", 0, glcd_check_flag);

	if (glcd->picture.format == GLCD_GRAY4)
		glcd_prop_forbid(props, "threshold", "on grey glass");
	glcd->look.threshold = glcd_read_checked(glcd, "threshold",
						 glcd->picture.format == GLCD_MONO ?
						 GLCD_THRESHOLD : 0,
						 glcd_check_threshold);

	if (!glcd->chip->contrast)
		glcd_prop_forbid(props, "contrast", "with this controller");
	glcd->contrast = glcd_prop_range(props, "contrast", glcd->contrast, glcd->contrast_min,
					 glcd->contrast_max);
	glcd->contrast_wanted = glcd->contrast;
	glcd->plain_wanted = glcd_read_checked(glcd, "plain", glcd->chip->plain_by_default,
					       glcd_check_flag);
	if (!glcd->chip->scroll)
		glcd_prop_forbid(props, "hw-scroll", "with this controller");

	glcd->repair_interval_ms = glcd_read_checked(glcd, "repair-interval-ms", 0,
						     glcd_check_interval);
	glcd->repair_reset = glcd_read_checked(glcd, "repair-reset",
					       glcd->chip->fragile && glcd_has_reset(glcd),
					       glcd_check_repair_reset);
	glcd_read_label(glcd);
}

/**
 * struct glcd_setting - a number that can be read and written in sysfs
 * @attr: the file
 * @offset: of the number in &struct glcd
 * @check: what is allowed; NULL for the contrast, whose range is the chip's
 * @apply: optional; make it take effect, under the lock
 */
struct glcd_setting {
	struct device_attribute attr;
	size_t offset;
	const char *(*check)(struct glcd *glcd, u32 value);
	void (*apply)(struct glcd *glcd);
};

static u32 *glcd_setting_value(struct device *dev, struct device_attribute *attr)
{
	return dev_get_drvdata(dev) + container_of(attr, struct glcd_setting, attr)->offset;
}

static ssize_t glcd_setting_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(*glcd_setting_value(dev, attr)));
}

static void glcd_apply_look(struct glcd *glcd)
{
	glcd->stale = true;
}

static void glcd_apply_contrast(struct glcd *glcd)
{
	glcd_update(glcd, glcd_send_contrast);
}

static ssize_t glcd_setting_store(struct device *dev, struct device_attribute *attr,
				  const char *buf, size_t len)
{
	const struct glcd_setting *setting = container_of(attr, struct glcd_setting, attr);
	struct glcd *glcd = dev_get_drvdata(dev);
	const char *allowed = NULL;
	char range[24];
	int ret = 0, idx;
	u32 value;

	if (kstrtou32(buf, 10, &value))
		value = U32_MAX;
	if (setting->check) {
		allowed = setting->check(glcd, value);
	} else if (value < glcd->contrast_min || value > glcd->contrast_max) {
		snprintf(range, sizeof(range), "%u to %u", glcd->contrast_min, glcd->contrast_max);
		allowed = range;
	}
	if (allowed) {
		dev_err(dev, "%s: must be %s\n", attr->attr.name, allowed);
		return -EINVAL;
	}

	if (!drm_dev_enter(&glcd->drm, &idx))
		return -ENODEV;
	mutex_lock(&glcd->lock);
	WRITE_ONCE(*glcd_setting_value(dev, attr), value);
	if (setting->apply)
		setting->apply(glcd);
	mutex_unlock(&glcd->lock);
	if (setting->apply == glcd_apply_look)
		ret = glcd_kms_redraw(glcd);
	if (setting->offset == offsetof(struct glcd, plain_wanted) && !glcd_repair(glcd))
		ret = -EIO;
	drm_dev_exit(idx);
	return ret ?: len;
}

#define GLCD_SETTING(_name, _field, _check, _apply) \
	struct glcd_setting glcd_setting_##_name = { \
		__ATTR(_name, 0644, glcd_setting_show, glcd_setting_store), \
		offsetof(struct glcd, _field), _check, _apply \
	}

static GLCD_SETTING(rotation, look.rotation, glcd_check_rotation, glcd_apply_look);
static GLCD_SETTING(invert, look.invert, glcd_check_flag, glcd_apply_look);
static GLCD_SETTING(threshold, look.threshold, glcd_check_threshold, glcd_apply_look);
static GLCD_SETTING(dither, look.dither, glcd_check_flag, glcd_apply_look);
static GLCD_SETTING(contrast, contrast_wanted, NULL, glcd_apply_contrast);
static GLCD_SETTING(plain, plain_wanted, glcd_check_flag, NULL);
static GLCD_SETTING(repair_interval_ms, repair_interval_ms, glcd_check_interval,
		    glcd_schedule_repair);
static GLCD_SETTING(repair_reset, repair_reset, glcd_check_repair_reset, NULL);

static ssize_t repair_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t len)
{
	if (!sysfs_streq(buf, "1")) {
		dev_err(dev, "repair: must be 1\n");
		return -EINVAL;
	}
	return glcd_repair(dev_get_drvdata(dev)) ? len : -EIO;
}
static DEVICE_ATTR_WO(repair);

static const char * const glcd_state_names[] = {
	[GLCD_OFF] = "off", [GLCD_STARTING] = "starting", [GLCD_ON] = "on",
	[GLCD_FAILED] = "failed",
};

static const u8 glcd_levels[] = { [GLCD_MONO] = 2, [GLCD_GRAY4] = 4, [GLCD_GRAY32] = 32 };

/* The lock makes a reader wait for the update that is under way. */
#define GLCD_STATUS(_name, ...) \
	ssize_t _name##_show(struct device *dev, struct device_attribute *attr, char *buf) \
	{ \
		struct glcd *glcd = dev_get_drvdata(dev); \
		int len; \
		\
		mutex_lock(&glcd->lock); \
		len = sysfs_emit(buf, __VA_ARGS__); \
		mutex_unlock(&glcd->lock); \
		return len; \
	} \
	static DEVICE_ATTR_RO(_name)

static GLCD_STATUS(label, "%s\n", glcd->label);
static GLCD_STATUS(controller, "%s\n", glcd->chip->name);
static GLCD_STATUS(bus, "%s\n", glcd_bus_name(&glcd->bus));
static GLCD_STATUS(levels, "%u\n", glcd_levels[glcd->picture.format]);
static GLCD_STATUS(contrast_range, "%u %u\n", glcd->contrast_min, glcd->contrast_max);
static GLCD_STATUS(state, "%s\n", glcd_state_names[glcd->state]);
static GLCD_STATUS(bytes_sent, "%llu\n", glcd->bus.bytes);
static GLCD_STATUS(errors, "%u\n", glcd->errors);

static struct attribute *glcd_attributes[] = {
	&glcd_setting_rotation.attr.attr,
	&glcd_setting_invert.attr.attr,
	&glcd_setting_threshold.attr.attr,
	&glcd_setting_dither.attr.attr,
	&glcd_setting_contrast.attr.attr,
	&glcd_setting_plain.attr.attr,
	&glcd_setting_repair_interval_ms.attr.attr,
	&glcd_setting_repair_reset.attr.attr,
	&dev_attr_repair.attr,
	&dev_attr_label.attr,
	&dev_attr_controller.attr,
	&dev_attr_bus.attr,
	&dev_attr_levels.attr,
	&dev_attr_contrast_range.attr,
	&dev_attr_state.attr,
	&dev_attr_bytes_sent.attr,
	&dev_attr_errors.attr,
	NULL
};

static umode_t glcd_attribute_visible(struct kobject *kobj, struct attribute *attr, int n)
{
	struct glcd *glcd = dev_get_drvdata(kobj_to_dev(kobj));

	if (attr == &glcd_setting_threshold.attr.attr && glcd->picture.format == GLCD_GRAY4)
		return 0;
	if ((attr == &glcd_setting_contrast.attr.attr || attr == &dev_attr_contrast_range.attr) &&
	    !glcd->chip->contrast)
		return 0;
	return attr->mode;
}

const struct attribute_group glcd_settings_group = {
	.name = "glcd",
	.attrs = glcd_attributes,
	.is_visible = glcd_attribute_visible,
};
