/* Text in, lines of words out: the syntax shared by rc, ueventd and fstab files. */
#ifndef CORE_LEXER_H
#define CORE_LEXER_H

#include "lib/sys/file.h"
#include "lib/sys/log.h"

/* A list of words ends in several NULLs, so an optional argument can be tested without a count. */
#define WORDS_PADDING 8
#define WORDS_SIZE (LINE_WORDS_MAX + WORDS_PADDING)

struct lexer {
    const char *at;
    const char *end;
    int line;           /* where `at` is */
    struct place place; /* where the statement starts */
    int indented;
    int damaged; /* the statement has an error, which was logged; the words are incomplete */
    int count;
    uint32_t quoted; /* for initrc: a bit for each of the first words that has double quotes */
    size_t length;
    char *words[WORDS_SIZE];
    char text[LINE_BYTES_MAX];
};

/* The contents must last while the lexer is used. The name is only for messages. */
void lexer_open(struct lexer *lexer, const char *file, const struct contents *contents);

/* Reads the next statement, which has at least one word. Returns false at the end of the file. */
int lexer_next(struct lexer *lexer);

/* Calls parse for each sound statement of a file that need not exist; a failure is logged at its
 * line. Returns true if the file was read. */
int lexer_read_file(const char *path, int (*parse)(struct lexer *));

/* The same for a file that has been read, and is released afterwards. */
void lexer_read_text(const char *path, struct contents *contents, int (*parse)(struct lexer *));

#endif
