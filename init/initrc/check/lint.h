/* What init would take in silence, or refuse only when it gets there. */
#ifndef INITRC_CHECK_LINT_H
#define INITRC_CHECK_LINT_H

#include "core/lexer.h"

/* lint.c. The first has the lines kept as they are parsed. Once all are, the second looks at each
 * by itself. */
void lint_begin_recording(void);
void lint_lines(void);
void lint_for_each_line(void (*visit)(const struct place *place, char **words, int section));

/* values.c: the values in a command, and the users and groups in any line. */
void lint_values(const struct place *place, int keyword, char **args);
void lint_ids(const struct place *place, int keyword, char **args);
void lint_encoding(const struct place *place, const char *name, const char *value);
void lint_columns(const struct place *place, const char *source, const char *directory,
                  const char *type);
const char *suggest_id(const char *written);

/* habits.c. `quoted` is the lexer's. The second returns NULL for a word that is no shell's. */
void lint_shell_habits(const struct place *place, int keyword, char **args, uint32_t quoted);
const char *suggest_for_shell_command(const char *word);
void lint_property_file(const char *path);

/* programs.c. The first two are told what the boot will add to the root. */
void note_what_is_made(int keyword, char **args);
void note_mount_point(const char *directory);

/* Why the program cannot run, or NULL if it can or may. */
const char *program_problem(const char *path);
extern int programs_out_of_sight;

/* survey.c: the configuration as a whole. */
void survey_configuration(void);
void survey_note_unseen(const char *import, int is_on_a_partition);

/* A sentence on what the absent partitions hide, or NULL. */
const char *survey_what_is_unknown(void);

/* True if init or some command fires it, in some boot. */
int event_may_fire(const char *event);

/* conditions.c */
struct service;
void survey_conditions(const struct service *service);

#endif
