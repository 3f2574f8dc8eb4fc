/* What init and its helper say to each other, a message each way for each command.
 *
 * A message is a letter and then words, each with its NUL. Init sends a command's arguments as they
 * are written. The helper answers with nothing more, with the expanded words, or with a reason. */
#ifndef SUBCONTEXT_SUBCONTEXT_H
#define SUBCONTEXT_SUBCONTEXT_H

#include "lib/sys/buffer.h"

enum { PLEASE_RUN = 'r', PLEASE_EXPAND = 'x', IT_IS_DONE = 'd', IT_FAILED = 'f' };

/* Writes a message into SUBCONTEXT_MESSAGE_MAX bytes, and returns its length. */
int message_pack(char *message, int letter, char *const *words);

/* Points an array of WORDS_SIZE at the words. Fails if that is no message. */
int message_unpack(char *message, size_t length, char **words);

/* whose.c. A file is judged where it is when it is read, and that holds for all its commands. */
int file_judge_anew(const char *file);
int file_is_vendors(const char *file);

#endif
