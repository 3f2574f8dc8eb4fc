/* For commands that come down to running a program. */
#ifndef BUILTINS_EXEC_H
#define BUILTINS_EXEC_H

/* As `exec`, with the program and its arguments as a word list. */
int exec_word_list(const char *command);

#endif
