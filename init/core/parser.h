/* From lines of words to actions and services. */
#ifndef CORE_PARSER_H
#define CORE_PARSER_H

#include "core/service.h"
#include "lib/sys/file.h"
#include "lib/sys/log.h"

/* The file's name must last for ever. Every error is logged, and costs only its line. */
void parse_config(const char *file, const struct contents *contents);

/* Checks the arguments of a command and appends it to the list. */
int parse_command(struct listnode *commands, int keyword, char **args, const struct place *place);

/* The definition whose options are being parsed. */
extern struct definition *draft;

/* The argument of LINE_READ. */
struct line_read {
    struct lexer *lexer;
    int section; /* K_on, K_service, K_import, or K_UNKNOWN outside any */
};

#endif
