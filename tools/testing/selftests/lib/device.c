// SPDX-License-Identifier: GPL-2.0-only

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "device.h"
#include "skip.h"

const char *device_path(const char *panel, const char *attribute)
{
	return format("/sys/class/monolcd/%s/%s", panel, attribute);
}

bool device_exists(const char *panel)
{
	return file_exists(device_path(panel, ""));
}

bool attribute_exists(const char *panel, const char *attribute)
{
	return file_exists(device_path(panel, attribute));
}

const char *attribute_read(const char *panel, const char *attribute)
{
	return file_read(device_path(panel, attribute));
}

static long long read_number(const char *path)
{
	const char *text = file_read(path);
	char *end;
	long long number = strtoll(text, &end, 10);

	if (end == text || *end)
		die("%s holds '%s', not a number", path, text);
	return number;
}

long long attribute_number(const char *panel, const char *attribute)
{
	return read_number(device_path(panel, attribute));
}

int attribute_write(const char *panel, const char *attribute, const char *format, ...)
{
	va_list arguments;
	const char *text;

	va_start(arguments, format);
	text = format_list(format, arguments);
	va_end(arguments);
	return file_write(device_path(panel, attribute), text);
}

long long device_counter(const char *panel, const char *counter)
{
	return read_number(format("/sys/kernel/debug/monolcd/%s/%s", panel, counter));
}

static const char *find_node(const char *panel, const char *pattern, const char *directory)
{
	const char *path = file_find(device_path(panel, pattern));

	if (!path)
		die("there is no %s", device_path(panel, pattern));
	return format("%s%s", directory, strrchr(path, '/'));
}

const char *device_card(const char *panel)
{
	return find_node(panel, "device/drm/card*", "/dev/dri");
}

const char *device_fb(const char *panel)
{
	if (!file_exists("/sys/class/graphics/fb0/dev"))
		skip_without("DRM_FBDEV_EMULATION FB_DEVICE");
	return find_node(panel, "device/graphics/fb*", "/dev");
}

const char *device_lcd(const char *panel)
{
	return find_node(panel, "device/misc/lcd*", "/dev");
}

static const char *resolve(const char *link)
{
	char path[PATH_MAX];

	if (!realpath(link, path))
		die("there is no %s", link);
	return format("%s", path);
}

void binding_of(const char *directory, struct binding *binding)
{
	snprintf(binding->driver, sizeof(binding->driver), "%s",
		 resolve(format("%s/driver", directory)));
	snprintf(binding->device, sizeof(binding->device), "%s",
		 strrchr(resolve(directory), '/') + 1);
}

void device_unbind(const char *panel, struct binding *binding)
{
	int error;

	binding_of(device_path(panel, "device"), binding);
	error = file_write(format("%s/unbind", binding->driver), binding->device);
	if (error)
		die("cannot unbind %s: %s", panel, strerror(-error));
}

int device_bind(const struct binding *binding)
{
	return file_write(format("%s/bind", binding->driver), binding->device);
}
