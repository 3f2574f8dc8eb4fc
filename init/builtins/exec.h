/* For commands that come down to running a program. */
#ifndef BUILTINS_EXEC_H
#define BUILTINS_EXEC_H

/* The "--" that ends exec's label, user and groups, or NULL. After a path it is the program's own.
 */
char **exec_separator(char **args);

/* As `exec`, with the program and its arguments as a word list. */
int exec_word_list(const char *command);

#endif
