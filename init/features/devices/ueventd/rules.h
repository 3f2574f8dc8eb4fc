/* ueventd.rc: who may use each device, where nodes go, and where firmware is. */
#ifndef UEVENTD_RULES_H
#define UEVENTD_RULES_H

#include "core/lexer.h"
#include "core/statement.h"
#include "lib/text/choice.h"

enum rule_kind {
    RULE_NODE,
    RULE_ATTRIBUTE,
    RULE_SUBSYSTEM,
    RULE_DEVNAME,
    RULE_DIRNAME,
    RULE_FIRMWARE,
    RULE_RUN,
    RULE_IMPORT, /* from here on they are not kept */
    RULE_BUFFER_SIZE,
    RULE_MODULES,
    RULE_NOT_SUPPORTED
};

extern const struct choice rule_keywords[];

extern struct listnode rules; /* statements, in file order, with their kind as the keyword */
extern int rules_buffer_bytes;
extern int rules_want_modules;

struct access {
    mode_t mode;
    uid_t uid;
    gid_t gid;
};

/* Reads the usual files, or takes the rules of 1.6 if there is none. Only the first call does. */
void rules_load(void);
int rules_read_file(const char *path); /* each is read once */
int rules_parse_line(struct lexer *line);

/* From the words of a `device` command. */
int rules_add_device(char **words);

/* Both are for permission rules. The second fails if the user or group is unknown. */
int rule_matches(const struct statement *rule, const char *path);
int rule_access(const struct statement *rule, struct access *access);

/* False if no rule for an attribute can match that path in /sys, or any below it. */
int rules_may_name(const char *path);

#endif
