/* What commands lead to, read off the configuration without running it. */
#ifndef INITRC_MODEL_EFFECTS_H
#define INITRC_MODEL_EFFECTS_H

#include "core/service.h"

enum effect_kind {
    STARTS_SERVICE,
    STOPS_SERVICE,
    ENABLES_SERVICE,
    STARTS_INTERFACE,
    STARTS_CLASS,
    STOPS_CLASS,
    FIRES_EVENT,
    SETS_PROPERTY,
    RUNS_PROGRAM
};

struct effect {
    enum effect_kind kind;
    const char *target, *value;
    const struct action *action;
    const struct service *onrestart_of; /* if the action is a service's */
    struct place place;
    char **args;
};

typedef void effect_visitor(const struct effect *effect, void *context);

void effects_of_action(const struct action *action, effect_visitor *visit, void *context);

/* Of every action, onrestart included. */
void effects_for_each(effect_visitor *visit, void *context);

/* True if the word is that name, or could be once it is expanded. */
int may_name(const char *word, const char *name);

/* True if the effect starts that service, given that it is not disabled. */
int effect_starts(const struct effect *effect, const struct service *service);

/* The words after `class`, with blanks between. */
const char *classes_of(const struct service *service);

/* "on boot && property:a=1" */
const char *describe_action(const struct action *action);

/* "; did you mean 'x'?", or an empty text. */
const char *suggest_service(const char *written);

#endif
