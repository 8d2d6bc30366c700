// SPDX-License-Identifier: GPL-2.0-only
/* Values as people type them. Each function returns false if the text is not of its kind. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "glcdctl.h"

bool parse_switch(const char *text, bool *on)
{
	static const char *const words[][2] = {
		{ "off", "on" }, { "no", "yes" }, { "false", "true" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(words); i++) {
		*on = !strcasecmp(text, words[i][true]);
		if (*on || !strcasecmp(text, words[i][false]))
			return true;
	}
	return false;
}

/* Decimal, even with a leading 0, or hexadecimal after 0x. */
bool parse_number(const char *text, unsigned int *number)
{
	unsigned long long value;
	char *end;

	if (!isdigit((unsigned char)*text))
		return false;
	value = strtoull(text, &end, strncasecmp(text, "0x", 2) ? 10 : 16);
	*number = value;
	return !*end && value <= UINT_MAX;
}

/* 0% is @low and 100% is @high. */
bool parse_percentage(const char *text, unsigned int low, unsigned int high, unsigned int *number)
{
	char *end;
	double percent = strtod(text, &end);

	if (!isdigit((unsigned char)*text) || strcmp(end + strspn(end, " "), "%") || percent > 100)
		return false;
	*number = low + (high - low) * percent / 100 + 0.5;
	return true;
}

/* A percentage as a number from 0 to 1. The sign may be left out. */
bool parse_share(const char *text, double *share)
{
	char *end;

	text += strspn(text, " ");
	*share = strtod(text, &end) / 100;
	end += strspn(end, " ");
	end += *end == '%';
	return (isdigit((unsigned char)*text) || *text == '.') && !end[strspn(end, " \r\n")] &&
	       *share <= 1;
}
