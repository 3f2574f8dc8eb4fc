/* What init would take in silence, or refuse only when it gets there. */
#ifndef INITRC_CHECK_LINT_H
#define INITRC_CHECK_LINT_H

#include "sys/log.h"

/* For listener.line. */
void lint_record_line(const struct place *place, char **words, int section);

/* Once all is parsed: each line by itself, and then the configuration as a whole. */
void lint_lines(void);
void survey_configuration(void);

/* For lint.c: the values in a command, and the users and groups in any line. */
void lint_values(const struct place *place, int keyword, char **args);
void lint_ids(const struct place *place, int keyword, char **args);
const char *suggest_id(const char *written);

/* True if the word will be expanded, so that nothing is known of it yet. */
int is_dynamic(const char *word);

#endif
