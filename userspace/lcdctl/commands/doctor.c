// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl doctor: the checks of a panel that has its driver. */
#include <errno.h>
#include <grp.h>
#include <pwd.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "board/devicetree.h"
#include "commands/commands.h"
#include "devices/console.h"
#include "devices/framebuffer.h"
#include "doctor/doctor.h"

static bool report_no_overlay(void)
{
	if (!exists(TREE_ROOT)) {
		report_fault("overlay", "this machine has no device tree, so it can have no panel");
		return report_cure("make demo    # in the source tree: simulated panels");
	}
	report_fault("overlay", "not loaded: the device tree describes no panel");
	switch (board_kind()) {
	case BOARD_PI:
		report_cure("echo dtoverlay=monolcd-st7565 | sudo tee -a " PI_CONFIG
			    "    # or -ks0108, -st7066u; then reboot");
		return report_cure("sudo vclog --msg    # if it is there: why it was refused");
	case BOARD_BEAGLEBONE:
		return report_cure("echo uboot_overlay_addr4=monolcd-st7565.dtbo | sudo tee -a "
				   BEAGLEBONE_CONFIG "    # or -ks0108, -st7066u; then reboot");
	default:
		return report_cure("sudo fdtoverlay -i BOARD.dtb -o BOARD.dtb PANEL.dtbo");
	}
}

static bool check_access(const struct panel *panel, const char *path)
{
	const struct passwd *user = getpwuid(geteuid());
	const struct group *video = getgrnam("video");
	const char *name = user ? user->pw_name : "$USER";
	struct stat file;

	if (!*path || !eaccess(path, W_OK) || errno != EACCES || stat(path, &file))
		return false;
	if (video && file.st_gid == video->gr_gid && file.st_mode & 0020) {
		report_fault(panel->name, "no permission: %s is not in group video", name);
		return report_cure("sudo usermod -aG video %s    # then log in again", name);
	}
	report_fault(panel->name, "no permission: udev has not given %s to group video", path);
	report_cure("# with 72-monolcd.rules installed:");
	return report_cure("sudo udevadm control --reload && sudo udevadm trigger -s monolcd");
}

static bool check_permissions(const struct panel *panel)
{
	char attribute[PATH_MAX];

	print_to(attribute, sizeof(attribute), PANEL_CLASS "/%s/refresh_ms", panel->name);
	return check_access(panel, attribute) || check_access(panel, panel->fb) ||
	       check_access(panel, panel->card) || check_access(panel, panel->lcd);
}

static bool check_console(const struct panel *panel)
{
	if (console_state(panel) <= 0)
		return false;
	report_fault(panel->name, "the console is on the panel, and draws over its pictures");
	return report_cure("sudo lcdctl -p %s console off", panel->name);
}

static bool check_hidden(const struct panel *panel)
{
	if (!framebuffer_is_hidden(panel))
		return false;
	report_fault(panel->name, "a program holds %s, which hides %s", panel->card, panel->fb);
	return report_cure("sudo fuser -v %s    # names it; end it if unwanted", panel->card);
}

static bool check_backlight(const struct panel *panel)
{
	if (!panel->negative || panel_number(panel, "backlight") != 0)
		return false;
	report_fault(panel->name, "the backlight is off, and negative glass is dark without it");
	return report_cure("lcdctl -p %s backlight on", panel->name);
}

static bool check_bound(const struct panel *panel)
{
	bool faulty = check_permissions(panel);

	faulty |= check_console(panel);
	faulty |= check_hidden(panel);
	faulty |= check_backlight(panel);
	if (faulty)
		return true;

	printf("%s: no fault found. The driver cannot see the glass, so if that is blank:\n",
	       panel->name);
	if (panel_has(panel, "contrast"))
		report_cure("lcdctl -p %s tune    # raise the contrast", panel->name);
	else
		report_cure("lcdctl -p %s pattern    # and turn the contrast potentiometer",
			    panel->name);
	report_cure("sudo lcdctl -p %s pins --test    # check each wire with a meter", panel->name);
	return false;
}

int command_doctor(const struct request *request)
{
	struct wiring *wirings;
	size_t count = wiring_list(request->which, &wirings);
	bool faulty = false;

	if (!count && request->which)
		return fail("'%s' is not a panel: 'lcdctl doctor' checks them all", request->which);
	if (!count)
		return report_no_overlay();
	for (size_t i = 0; i < count; i++)
		faulty |= wirings[i].bound ? check_bound(&wirings[i].panel) :
					     check_unbound(&wirings[i]);
	free(wirings);
	return faulty;
}
