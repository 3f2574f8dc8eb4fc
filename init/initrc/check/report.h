/* The checker's findings, which are collected and then printed in order. */
#ifndef INITRC_CHECK_REPORT_H
#define INITRC_CHECK_REPORT_H

#include "lib/sys/log.h"

#include <stdio.h>

struct tally {
    int errors, warnings;
};

void report_add(int level, const struct place *place, const char *message);

/* Adds words to the findings at that place so far, such as a suggestion. */
void report_amend(const struct place *place, const char *addition);

/* From now on, findings count only in files that have been seen already. */
void report_no_further_files(void);
void report_note_file(const char *file);

/* Before any fork: sets up the memory of what has been said, which all the processes share. */
int report_begin(void);

/* True the first time that any of them asks about that text. */
int report_is_news(const char *text);

/* Counts the findings that are news, and prints them unless the stream is NULL. */
void report_print(FILE *stream, int with_warnings, struct tally *tally);

#endif
