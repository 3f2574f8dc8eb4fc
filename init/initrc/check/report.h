/* The checker's findings, which are collected and then printed in order. */
#ifndef INITRC_CHECK_REPORT_H
#define INITRC_CHECK_REPORT_H

#include "sys/log.h"

struct tally {
    int errors, warnings;
};

/* For listener.logged. */
void report_add(int level, const struct place *place, const char *message);

/* Adds words to the findings at that place so far, such as a suggestion. */
void report_amend(const struct place *place, const char *addition);

/* From now on, findings count only in files that have been seen already. */
void report_no_further_files(void);
void report_note_file(const char *file);

void report_print(struct tally *tally);

#endif
