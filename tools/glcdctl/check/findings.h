/* SPDX-License-Identifier: GPL-2.0-only */
/* What the user will be told. A problem makes the exit status 1, and a note does not. */
#ifndef CHECK_FINDINGS_H
#define CHECK_FINDINGS_H

#include "text.h"

enum finding_kind { PROBLEM, NOTE, CONFIG_LINE };

extern struct findings {
	struct finding {
		enum finding_kind kind;
		const char *text;
	} *at;
	size_t count;
	unsigned int problems;
	bool for_report;
} findings;

#define say_err(...)	finding_add(PROBLEM, format(__VA_ARGS__))
#define say_info(...)	finding_add(NOTE, format(__VA_ARGS__))

void finding_add(enum finding_kind kind, const char *text);
void learn_words(const char *text);
const char *known(const char *text);
const char *private(const char *text, const char *substitute);

#endif
