/* Text files as people save them. */
#ifndef TEXT_DECODE_H
#define TEXT_DECODE_H

#include "lib/sys/file.h"

/* Leaves the text without a byte-order mark, in UTF-8 if it was UTF-16, with LF line ends. */
int text_decode(struct contents *contents);

/* Reads and decodes a file. info may be NULL. After a failure there is no text to release. */
int text_read(const char *path, struct contents *contents, struct stat *info);

/* Reads and decodes a file that tells init what to do, unless just anyone could have written it. */
int config_read(const char *path, struct contents *contents);

/* The same without the decoding. */
int config_read_bytes(const char *path, struct contents *contents);

/* As config_read, for a file that need not exist. Returns true if it was read; logs what is wrong.
 */
int config_read_optional(const char *path, struct contents *contents);

/* Cuts the text at the next separator and moves past it. Returns the piece, or NULL at the end. */
char *text_cut(char **rest, int separator);

/* The bytes of the blank that the text starts with, or 0. Web pages have two kinds of their own. */
size_t blank_length(const char *text);

/* Cuts off the first word and moves to the next. At the end it returns an empty one. */
char *text_cut_word(char **rest);

/* Cuts the blanks off both ends. */
char *text_trim(char *text);

#endif
