// SPDX-License-Identifier: GPL-2.0-only
/* Can the user's programs draw on the panel? They need the rights, and the card to themselves. */
#include <fcntl.h>
#include <grp.h>
#include <pwd.h>
#include <sys/stat.h>
#include <unistd.h>

#include <xf86drm.h>

#include "judge.h"

#define DESKTOPS	"labwc wayfire Xorg X weston sway gnome-shell kwin_wayland"
#define GO_BETWEENS	"systemd systemd-logind seatd Xwayland"	/* they open it for others */
#define SEAT_RULE	"udev/rules.d/72-glcd-seat.rules"
#define MAX_GROUPS	256
#define GROUP_WRITES	0020

/* By the list of groups, which a session reads only when it starts. */
static bool is_member(uid_t uid, gid_t group)
{
	const struct passwd *user = getpwuid(uid);
	gid_t groups[MAX_GROUPS];
	int count = MAX_GROUPS;

	if (!user || getgrouplist(user->pw_name, user->pw_gid, groups, &count) < 0)
		return false;
	while (count--)
		if (groups[count] == group)
			return true;
	return false;
}

/* Returns whether it said something. */
static bool check_rights(const char *node)
{
	uid_t sudo_user = geteuid() ? 0 : strtoul(getenv("SUDO_UID") ?: "0", NULL, 10);
	const struct group *group;
	struct stat status;

	if (stat(node, &status)) {
		say_err("%s is missing. In a container, pass the device in.", node);
		return true;
	}
	group = status.st_gid && status.st_mode & GROUP_WRITES ? getgrgid(status.st_gid) : NULL;
	if (!access(node, R_OK | W_OK)) {
		if (!sudo_user || !group || is_member(sudo_user, status.st_gid))
			return false;
		say_info("without sudo you may not use %s. Run 'sudo usermod -aG %s $USER', and log in again.",
			 node, known(group->gr_name));
	} else if (!group) {
		say_err("only root may use %s, where udev usually gives it to the group video. Use sudo.",
			node);
	} else if (is_member(getuid(), status.st_gid)) {
		say_err("you may not use %s, since you joined the group %s after this session began. Log in again.",
			node, known(group->gr_name));
	} else {
		say_err("you may not use %s. Run 'sudo usermod -aG %s $USER', and log in again.",
			node, known(group->gr_name));
	}
	return true;
}

static bool has_open(const char *process, const char *card)
{
	for (char **fd = folder_list(format("/proc/%s/fd", process), "*"); *fd; fd++)
		if (!strcmp(link_name(format("/proc/%s/fd/%s", process, *fd)) ?: "", card))
			return true;
	return false;
}

/* The programs that have the card open, as far as they can be seen, or NULL. */
static const char *find_users(const char *card, bool *desktop)
{
	const char *users = NULL;

	for (char **process = folder_list("/proc", "[0-9]*"); *process; process++) {
		const char *name = has_open(*process, card) ?
				   file_line(format("/proc/%s/comm", *process)) : NULL;

		if (!name || is_one_of(name, GO_BETWEENS))
			continue;
		if (is_one_of(name, DESKTOPS))
			*desktop = true;
		else
			name = private(name, "a program");
		users = join(users, ", ", format("%s (process %s)", name, *process));
	}
	return users;
}

static const char *how_to_keep_desktop_off(void)
{
	if (file_exists("/etc/" SEAT_RULE))
		return "/etc/" SEAT_RULE " overrides glcd's rule. Delete that file, and reboot";
	if (file_exists("/lib/" SEAT_RULE) || file_exists("/usr/local/lib/" SEAT_RULE))
		return "Reboot, so that glcd's udev rule can keep it off";
	return "glcd's udev rule, which keeps it off, is missing. Install glcd again, and reboot";
}

/*
 * Whoever opens a card first is its master, and alone decides what it shows. Closing the card
 * again would switch on a panel that is off, so then its users are the only evidence.
 */
static void check_holder(const struct node *panel, const char *card)
{
	const int fd = is_this_system() && strcmp(panel_file(panel, "state"), "off") ?
		       open(format("/dev/dri/%s", card), O_RDWR | O_CLOEXEC) : -1;
	const char *device = known(device_name(panel)), *users;
	bool desktop = false, ours = fd >= 0 && drmIsMaster(fd);

	close(fd);
	users = ours ? NULL : find_users(card, &desktop);
	if (ours || (fd < 0 && !users))
		return;
	if (!users)
		say_err("%s: another program holds /dev/dri/%s, so nothing else shows on the panel. %s",
			device, card, geteuid() ? "Run the check with sudo to see which." :
			"It may be outside this container.");
	else if (!desktop)
		say_err("%s: %s holds /dev/dri/%s, so nothing else shows on the panel. Stop it, unless it is what you want to see.",
			device, users, card);
	else if (!strcmp(panel_file(panel, "desktop"), "1"))
		say_info("%s: the desktop, %s, has the panel, as the parameter 'desktop' asks. Nothing else shows on it.",
			 device, users);
	else
		say_err("%s: the desktop, %s, holds /dev/dri/%s, so nothing else shows on the panel. %s. If you want the desktop there, add the parameter 'desktop'.",
			device, users, card, how_to_keep_desktop_off());
}

void check_access(const struct node *panel)
{
	const char *card = panel_entry(panel, "drm", "card*");
	const char *fb = panel_entry(panel, "graphics", "fb*");

	if (!card)
		return;
	if (is_this_system() && !check_rights(format("/dev/dri/%s", card)) && fb)
		check_rights(format("/dev/%s", fb));
	check_holder(panel, card);
}
