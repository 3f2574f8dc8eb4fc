/* Conveniences for a program that, unlike init, may simply exit. */
#ifndef INITRC_COMMON_HOST_H
#define INITRC_COMMON_HOST_H

#include "initrc/common/options.h"

NEVER_RETURNS void die(int status, const char *format, ...) FORMATS(2);

/* Dies with the text and fail_reason() if the result is negative. Returns the result. */
long must(long result, const char *format, ...) FORMATS(2);

/* The same if the condition is false. */
void require(int condition, const char *format, ...) FORMATS(2);

/* These last until the program ends. */
void *allocate(size_t size);
char *formatted(const char *format, ...) FORMATS(1);
const char *escaped(const char *text);
const char *joined(char *const *words);

/* An environment variable's value, or the fallback if it is unset or empty. */
const char *variable_or(const char *name, const char *fallback);

/* The exit status with which to pass on the wait status of a child that failed. */
int exit_code_of(int status);

/* True if the word will be expanded, so that nothing is known of it yet. */
int is_dynamic(const char *word);

/* The length of the well-formed UTF-8 character that the text starts with, or 0. */
size_t utf8_length(const char *text);

void strings_add(struct strings *list, const char *item);
int strings_have(const struct strings *list, const char *item);
void strings_sort(struct strings *list);
const char *strings_joined(const struct strings *list, const char *separator);

/* Where $PATH has that program, or NULL. */
const char *program_on_path(const char *name);

/* For a search tree of texts. */
int compare_texts(const void *a, const void *b);

/* Returns the tree's item that equals this one, which is added if there is none. */
void *find_or_add(void **tree, const void *item, int (*compare)(const void *, const void *));

/* init's state cannot be reset, so what needs it afresh is done in a child. The work writes its
 * answer to the file descriptor. If it dies, so does the caller. */
const char *answer_of_child(void (*work)(int fd), size_t *length);

int write_all(int fd, const void *bytes, size_t count);

#endif
