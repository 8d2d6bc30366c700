// SPDX-License-Identifier: GPL-2.0-only
/* Telling the user. say_err() makes the exit status 1, and say_info() makes only a note. */
#include <ctype.h>
#include <err.h>
#include <stdarg.h>
#include <stdio.h>

#include "check.h"

static unsigned int problems;
static bool reporting;

void findings_begin(bool for_report)
{
	reporting = for_report;
}

/* For a text that the user chose, and that might name them: a report has @substitute. */
const char *private(const char *text, const char *substitute)
{
	return reporting ? substitute : text;
}

/* Files are quoted, and their control characters must not reach the terminal. */
void print_line(const char *indent, const char *text)
{
	fputs(indent, stdout);
	for (; *text; text++)
		putchar(iscntrl((unsigned char)*text) ? '?' : *text);
	putchar('\n');
}

static void say(const char *kind, const char *fmt, va_list args)
{
	char *text;

	if (vasprintf(&text, fmt, args) < 0)
		errx(1, "out of memory");
	print_line(kind, text);
}

void say_err(const char *fmt, ...)
{
	va_list args;

	problems++;
	va_start(args, fmt);
	say("Problem: ", fmt, args);
	va_end(args);
}

void say_info(const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	say("Note: ", fmt, args);
	va_end(args);
}

unsigned int problem_count(void)
{
	return problems;
}
