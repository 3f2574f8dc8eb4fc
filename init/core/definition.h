/* What a `service` section says. It never changes once the section is closed; `override` puts a
 * whole new one in its place. */
#ifndef CORE_DEFINITION_H
#define CORE_DEFINITION_H

#include "core/runner.h"
#include "text/statement.h"

struct onrestart {
    struct action action;
    struct runner runner;
};

struct critical {
    msec_t window;
    msec_t exits[CRITICAL_EXITS - 1]; /* the latest ones, oldest first; 0 is none */
    const char *target;
};

struct definition {
    struct service *service;
    struct statement *command; /* the section's first line */
    struct listnode options;   /* the statements of those that have arguments or run at a start */
    struct onrestart *onrestart;
    struct critical *critical;
    struct place place;
    int broken_line; /* of a restricting option that is wrong */
    keyword_set given;
};

/* In a class's or an interface's members. It is void once its definition has been overridden. */
struct membership {
    struct listnode node;
    const struct definition *definition;
};

/* The definition whose options are being parsed. */
extern struct definition *draft;

#define has_option(definition, keyword) keyword_set_has((definition)->given, keyword)

/* The last statement of that option, or NULL. */
struct statement *definition_option(const struct definition *definition, int keyword);

/* Its classes, counted from 0, and then NULL. Without the option it has one: "default". */
const char *definition_class(const struct definition *definition, int index);

/* Begins a draft from the words of a `service` line. */
int definition_open(char **words, const struct place *place);

/* Makes the draft a service, unless it is a duplicate. Logs what is wrong. */
void definition_close(void);

#endif
