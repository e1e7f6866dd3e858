// SPDX-License-Identifier: GPL-2.0-only
/* The attributes that every kind of panel has. See Documentation/ABI. */

#include <linux/export.h>
#include <linux/kstrtox.h>
#include <linux/sysfs.h>

#include "internal.h"

#define PERIOD_MIN_MS	100
#define PERIOD_MAX_MS	(24 * 60 * 60 * MSEC_PER_SEC)

static bool governs_backlight(const struct monolcd_panel *panel, const unsigned int *setting)
{
	return setting == &panel->backlight_on || setting == &panel->backlight_timeout_ms;
}

static int show_setting(struct monolcd_panel *panel, const unsigned int *setting)
{
	if (governs_backlight(panel, setting))
		monolcd_panel_wake_backlight(panel);

	return monolcd_panel_update(panel);
}

/* Changes one setting and shows it. If the driver refuses it or the bus fails, nothing changes. */
int monolcd_panel_change(struct monolcd_panel *panel, unsigned int *setting, unsigned int value)
{
	unsigned int old;
	int ret;

	ret = mutex_lock_killable(&panel->lock);
	if (ret)
		return ret;

	old = *setting;
	WRITE_ONCE(*setting, value);
	if (panel->ops->check)
		ret = panel->ops->check(panel);
	if (!ret)
		ret = show_setting(panel, setting);
	if (ret) {
		WRITE_ONCE(*setting, old);
		if (governs_backlight(panel, setting))
			monolcd_panel_wake_backlight(panel);
	}
	mutex_unlock(&panel->lock);

	return ret;
}
EXPORT_SYMBOL_GPL(monolcd_panel_change);

/* A number too big to parse is a bad value like any other: ERANGE is kept for voltages. */
static int parse_number(const char *buf, unsigned int max, unsigned int *value)
{
	return kstrtouint(buf, 10, value) || *value > max ? -EINVAL : 0;
}

/* 0 is never. */
static int parse_period(const char *buf, unsigned int *ms)
{
	return parse_number(buf, PERIOD_MAX_MS, ms) || (*ms && *ms < PERIOD_MIN_MS) ? -EINVAL : 0;
}

ssize_t monolcd_panel_store(struct device *dev, unsigned int *setting, unsigned int max,
			    const char *buf, size_t count)
{
	unsigned int value;
	int ret = parse_number(buf, max, &value);

	if (!ret)
		ret = monolcd_panel_change(dev_get_drvdata(dev), setting, value);

	return ret ? ret : count;
}
EXPORT_SYMBOL_GPL(monolcd_panel_store);

static const struct monolcd_identity *identity_of(struct device *dev)
{
	struct monolcd_panel *panel = dev_get_drvdata(dev);

	return &panel->identity;
}

static ssize_t type_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", identity_of(dev)->type);
}
static DEVICE_ATTR_RO(type);

static ssize_t model_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", identity_of(dev)->model);
}
static DEVICE_ATTR_RO(model);

static ssize_t controller_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", identity_of(dev)->controller);
}
static DEVICE_ATTR_RO(controller);

static ssize_t bus_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", identity_of(dev)->bus);
}
static DEVICE_ATTR_RO(bus);

static ssize_t size_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%ux%u\n", identity_of(dev)->width, identity_of(dev)->height);
}
static DEVICE_ATTR_RO(size);

static ssize_t glass_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", identity_of(dev)->negative_glass ? "negative" : "positive");
}
static DEVICE_ATTR_RO(glass);

MONOLCD_SETTING(contrast, panel->contrast, MONOLCD_MAX_CONTRAST);
MONOLCD_SETTING(backlight, panel->backlight_on, 1);

static ssize_t max_contrast_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", MONOLCD_MAX_CONTRAST);
}
static DEVICE_ATTR_RO(max_contrast);

static ssize_t backlight_timeout_ms_show(struct device *dev, struct device_attribute *attr,
					 char *buf)
{
	struct monolcd_panel *panel = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", READ_ONCE(panel->backlight_timeout_ms));
}

static ssize_t backlight_timeout_ms_store(struct device *dev, struct device_attribute *attr,
					  const char *buf, size_t count)
{
	struct monolcd_panel *panel = dev_get_drvdata(dev);
	unsigned int timeout;
	int ret;

	ret = parse_period(buf, &timeout) ?:
	      monolcd_panel_change(panel, &panel->backlight_timeout_ms, timeout);

	return ret ? ret : count;
}
static DEVICE_ATTR_RW(backlight_timeout_ms);

static ssize_t refresh_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct monolcd_panel *panel = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", READ_ONCE(panel->refresh_ms));
}

static ssize_t refresh_ms_store(struct device *dev, struct device_attribute *attr,
				const char *buf, size_t count)
{
	struct monolcd_panel *panel = dev_get_drvdata(dev);
	unsigned int period;

	if (parse_period(buf, &period))
		return -EINVAL;

	mutex_lock(&panel->lock);
	if (panel->gone) {
		mutex_unlock(&panel->lock);
		return -ENODEV;
	}
	WRITE_ONCE(panel->refresh_ms, period);
	monolcd_schedule_repair(panel);
	mutex_unlock(&panel->lock);

	return count;
}
static DEVICE_ATTR_RW(refresh_ms);

static ssize_t refresh_store(struct device *dev, struct device_attribute *attr,
			     const char *buf, size_t count)
{
	struct monolcd_panel *panel = dev_get_drvdata(dev);
	int ret;

	if (!sysfs_streq(buf, "1"))
		return -EINVAL;

	mutex_lock(&panel->lock);
	ret = monolcd_panel_repair(panel);
	mutex_unlock(&panel->lock);

	return ret ? ret : count;
}
static DEVICE_ATTR_WO(refresh);

static struct attribute *class_attrs[] = {
	&dev_attr_type.attr,
	&dev_attr_model.attr,
	&dev_attr_controller.attr,
	&dev_attr_bus.attr,
	&dev_attr_size.attr,
	&dev_attr_glass.attr,
	&dev_attr_contrast.attr,
	&dev_attr_max_contrast.attr,
	&dev_attr_backlight.attr,
	&dev_attr_backlight_timeout_ms.attr,
	&dev_attr_refresh_ms.attr,
	&dev_attr_refresh.attr,
	NULL
};

static umode_t class_attr_mode(struct kobject *kobj, struct attribute *attr, int index)
{
	struct monolcd_panel *panel = dev_get_drvdata(kobj_to_dev(kobj));
	bool has_light = panel->backlight || panel->backlight_gpio || panel->has_own_backlight;

	if (attr == &dev_attr_contrast.attr || attr == &dev_attr_max_contrast.attr)
		return panel->has_contrast ? attr->mode : 0;
	if (attr == &dev_attr_backlight.attr || attr == &dev_attr_backlight_timeout_ms.attr)
		return has_light ? attr->mode : 0;

	return attr->mode;
}

static const struct attribute_group class_group = {
	.attrs = class_attrs,
	.is_visible = class_attr_mode,
};

const struct attribute_group *monolcd_class_groups[] = { &class_group, NULL };
