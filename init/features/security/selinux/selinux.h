/* SELinux, through selinuxfs and /proc. Unless a policy is loaded, the feature does nothing. */
#ifndef FEATURES_SELINUX_H
#define FEATURES_SELINUX_H

#include "features/common/common.h"
#include "lib/sys/file.h"
#include "lib/sys/system.h"
#include "property/permission.h"

#define LABEL_ATTRIBUTE "security.selinux"

extern const char *selinuxfs; /* where it is mounted, once a policy is loaded */
#define VENDOR_CONTEXT "u:r:vendor_init:s0"

#define selinux_is_on() (!DRY_RUN && selinuxfs)

/* In 5.x until `setcon`. That domain may not choose the label of what it makes. */
extern int selinux_is_in_kernels_domain;

/* The files of selinuxfs. */
int selinux_open(const char *file, int flags);
int selinux_write(const char *file, const char *text);
int selinux_read_number(const char *file);
int selinux_load_policy(const char *path);

/* Reads or writes /proc/self/attr/<attribute>. An empty context resets it. */
int selinux_get_own(const char *attribute, char *context);
int selinux_set_own(const char *attribute, const char *context);

/* The context that this process would have after executing a file: by its label, or by its path. */
int selinux_context_after_exec(const char *file_label, char *context);
int selinux_context_for_program(const char *path, char *context);

enum { ACCESS_GRANTED, ACCESS_TOLERATED /* denied, but not enforced: fail_reason() says what */ };

/* Returns one of those, or -1. */
int selinux_check_access(const char *source, const char *target, const char *class_name,
                         const char *permission);

/* True if a policy is in force, whoever has loaded it. */
int selinux_policy_is_loaded(void);

/* In ueventd: reads the file contexts again if init has done so since. */
void selinux_follow_reload(void);

/* regex.c: the regular expressions of file_contexts, anchored at both ends: POSIX's extended ones,
 * with \d, \s, \w and (?: ) from PCRE. */

/* True or false; -1 with a reason if the pattern is wrong. An empty text checks all of it. */
int regex_match(const char *pattern, const char *text);

/* True if the pattern has no syntax but backslashes. */
int regex_is_literal(const char *pattern);

/* True if it could match some text that begins with this one and goes on. */
int regex_may_match_more(const char *pattern, const char *text);

/* How many of the pattern's first bytes every match begins with. */
size_t regex_fixed_length(const char *pattern);

/* Hundreds of the later releases' patterns begin with a choice of plain words, such as
 * (vendor|system/vendor). The first returns what follows one, or NULL if the pattern begins
 * otherwise. The second is true if one of the words agrees with the text, as far as both go. */
const char *regex_after_choice(const char *pattern);
int regex_choice_fits(const char *choice, const char *text, size_t length);

/* Some letters of the pattern that every matching text has too. Their number may be 0. */
const char *regex_needed_text(const char *pattern, size_t *length);

/* The length of the pattern's text before any syntax, by which the best of several is chosen. */
size_t regex_stem_length(const char *pattern);

/* contexts.c: file_contexts: which label belongs to which path. */

struct context_entry {
    const char *pattern;
    const char *label;             /* NULL for <<none>> */
    struct context_entry *earlier; /* the one before it among the candidates */
    const char *needed; /* further text of the pattern, which a path must have somewhere */
    unsigned short fixed_length, needed_length;
    unsigned short type; /* as in a mode; 0 for any */
    char is_plain;
    char has_choice; /* right after its fixed letters */
};

struct file_contexts {
    struct context_entry *entries; /* in the file's order, in pages of their own with their texts */
    size_t count, size;
    char *unused;                     /* where the next text goes */
    unsigned char digest[SHA1_BYTES]; /* of the file, as it is stored */
    struct context_entry *candidates; /* for the paths that have this start */
    char start[5];
};

extern struct file_contexts file_contexts; /* those in force */

/* Hashing the file takes longer than reading it, and only serves a process that labels disks. */
extern int contexts_need_no_digest;

/* Reads the text or the compiled form, whichever the file has. A bad entry is logged and left out.
 * After a failure there is nothing to release. */
int contexts_read(const char *path, struct file_contexts *contexts);
void contexts_release(struct file_contexts *contexts);

/* For contexts that are in several files: room for that many bytes of text, and one file's lines.
 */
int contexts_reserve(struct file_contexts *contexts, size_t text_bytes);
void contexts_parse_text(const char *path, char *text, struct file_contexts *contexts);

/* Writes the name of the directory's contexts file into PATH_BYTES_MAX. The root is "". */
const char *contexts_path(const char *directory, char *path);

/* Puts that file's contexts in force. After a failure, which is logged, the old ones stay. */
int labels_parse_file(const char *path);

/* The same for the root's, which need not exist. */
void labels_load(void);

/* Finds the label, which is NULL if the path is to have none. A device's links count as other names
 * for it. Fails if a pattern cannot be tried: a later one would give the wrong label. */
int label_find(const char *path, mode_t type, char (*links)[PATH_BYTES_MAX], int link_count,
               const char **label);

/* For one name. A failure is logged, and gives NULL. */
const char *label_for(const char *path, mode_t type);

/* False if nothing below the directory can have a label. */
int label_may_be_below(const char *directory);

/* properties.c: property_contexts: the context of each property, by the start of its name. */

#define PROPERTY_CONTEXTS_PATH "/property_contexts"

struct prefix {
    const char *text; /* empty for `*` */
    const char *context;
};

struct prefixes {
    struct prefix *rows; /* NULL until a file has been read */
    size_t count, size;
    struct contents file; /* which the rows point into */
};

extern struct prefixes property_contexts; /* those in force */

/* After a failure there is nothing to release. */
int prefixes_read(const char *path, struct prefixes *prefixes);
void prefixes_release(struct prefixes *prefixes);

/* The row with the longest prefix of the name, or NULL. */
const struct prefix *prefixes_find(const struct prefixes *prefixes, const char *name);

/* Reads the root's file the first time. Returns true if there is one, and -1 if it is unreadable.
 */
int property_contexts_load(void);
const char *property_context_for(const char *name);

/* The argument of SET_ASKED. */
struct set_question {
    const char *source;
    const struct permission_question *asked;
};

/* Asks the policy whether the source context may set the name. A policy must be loaded. Returns
 * true if it may, 0 without property contexts, and otherwise -1. */
int selinux_may_set(const char *source, const struct permission_question *asked);

/* The same, once the name's own context is known. */
int selinux_may_set_in(const char *source, const char *context, const char *name);

/* restorecon.c: giving existing files the labels that file_contexts has for them. */

enum relabel_flag {
    RELABEL_RECURSIVE = 1,
    RELABEL_FORCE = 2,       /* even if the tree says that it has been done with these contexts */
    RELABEL_SKIP_LOCKED = 4, /* stay out of what needs a user's password to be read */
    RELABEL_ANY_FILE_SYSTEM = 8
};

/* Gives one file that label, unless it has it already. */
int label_apply(const char *path, const char *label);

/* A recursive one may take long, and logs each file that fails. */
int restorecon(const char *path, int flags);

/* The same from the arguments of a command, with their flags. */
int restorecon_words(char **args);

#endif
