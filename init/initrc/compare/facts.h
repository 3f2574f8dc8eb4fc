/* What was seen of one boot. */
#ifndef INITRC_COMPARE_FACTS_H
#define INITRC_COMPARE_FACTS_H

#include "initrc/common/options.h"
#include "initrc/image/bytes.h"

/* In the order of the report: what stops a boot comes first. */
enum fact_kind {
    FACT_FAILURE,       /* why the boot did not come to rest. It has no subject */
    FACT_MOUNT,         /* a directory */
    FACT_SERVICE,       /* a command line, with who ran it */
    FACT_RC_FILE,       /* a path */
    FACT_PROGRAM,       /* as a service, for `exec` and the checkers */
    FACT_SOCKET,        /* a path */
    FACT_NODE,          /* a path */
    FACT_VARIABLE,      /* its name, a tab, and the command line of the service that got it */
    FACT_PROPERTY,      /* its name */
    FACT_FILE,          /* a path */
    FACT_DRIVER,        /* a kernel module that was opened to be loaded */
    FACT_REMOUNT,       /* a directory, with the flags that it was last given */
    FACT_FIRMWARE,      /* a directory that was searched for firmware */
    FACT_PROPERTY_FILE, /* a path that was opened, whether or not it exists */

    /* Only initrc phone sees these */
    FACT_PROCESS, /* a command line, with who runs it at the end */
    FACT_STARTED, /* a program that init has executed */
    FACT_IN_DEV,  /* a path, with its mode, owners and label */
    FACT_IN_DATA, /* likewise */
    FACT_DENIAL,  /* by SELinux: the domain, the type and class, and the permission */

    /* These are not compared */
    FACT_MISSED_FILE,   /* an rc file that was looked for in vain */
    FACT_MISSED_DEVICE, /* a directory, with the device that was not there to be mounted on it */
    FACT_INPUT,         /* a file in /sys or /proc that was read before any program ran */
    FACT_LATE_INPUT,    /* one that was looked for in vain, at any time */
    FACT_STAGE,         /* a property or a path, with the stage at whose start to set or make it */
    FACT_EVENT,         /* one whose mark was written, with the stage that had last begun */
    FACT_SOURCE,        /* a property, with the input that was opened just before it was set */
    FACT_KINDS
};

#define A_LINK "a link to "
#define A_DIRECTORY "a directory, "
#define A_PIPE "a pipe, "

struct fact {
    struct fact *next; /* in the order in which they were first noted */
    enum fact_kind kind;
    const char *subject, *value;
};

struct facts {
    struct fact *first, *last;
    void *index;
};

/* A later value replaces an earlier one. NULL takes the fact back. */
void fact_note(struct facts *facts, enum fact_kind kind, const char *subject, const char *value);
const char *fact_value(const struct facts *facts, enum fact_kind kind, const char *subject);

/* Where the path leads, by the links that the boot has made. */
const char *facts_resolve(const struct facts *facts, const char *path);

/* For the way out of the sandbox. */
void facts_write(const struct facts *facts, struct bytes *out);
void facts_read(struct facts *facts, struct bytes in);

/* The subjects of that kind on which the two differ, in order of their names. */
struct strings facts_differing(const struct facts *one, const struct facts *other,
                               enum fact_kind kind);

#endif
