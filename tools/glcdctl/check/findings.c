// SPDX-License-Identifier: GPL-2.0-only
/* What has been found so far, and which of the user's words a bug report may repeat. */
#include <search.h>

#include "findings.h"

#define PUNCTUATION	" \t!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~"
#define MAX_DIGITS	10

struct findings findings;
static void *vocabulary;

void finding_add(enum finding_kind kind, const char *text)
{
	*APPEND(findings.at, findings.count) = (struct finding){ kind, text };
	findings.problems += kind == PROBLEM;
}

static int compare(const void *one, const void *other)
{
	return strcasecmp(one, other);
}

void learn_words(const char *text)
{
	for (char **word = split(text, PUNCTUATION); *word; word++)
		tsearch(*word, &vocabulary, compare);
}

static bool is_known(const char *word)
{
	const char *digits = after(word, "0x") ?: word;

	return !*word || tfind(word, &vocabulary, compare) ||
	       (isdigit((unsigned char)*word) && strlen(digits) <= MAX_DIGITS &&
		!digits[strspn(digits, "0123456789abcdef")]);
}

/* For all that the user has written: a report has only its numbers and the words that we know. */
const char *known(const char *text)
{
	const char *shown = "";

	while (findings.for_report && *text) {
		const char *word = before(text, PUNCTUATION);
		const int marks = strspn(text + strlen(word), PUNCTUATION);

		shown = format("%s%s%.*s", shown, is_known(word) ? word : "...", marks,
			       text + strlen(word));
		text += strlen(word) + marks;
	}
	return findings.for_report ? shown : text;
}

/* For what may be personal even as a number, or is none of our business. */
const char *private(const char *text, const char *substitute)
{
	return findings.for_report ? substitute : text;
}
