/* The steps that check what must hold whatever has happened before. */
#ifndef SYSTEM_INVARIANTS_H
#define SYSTEM_INVARIANTS_H

/* Each step is shown to this before it runs. */
void invariants_note(const char **words);

/* Each returns true if it holds. */
int all_is_owned(const char **words);
int is_paced(const char **words);
int all_is_saved(const char **words);
int is_flat(const char **words);

int step_measure(const char **words);
int step_crash(const char **words);

#endif
