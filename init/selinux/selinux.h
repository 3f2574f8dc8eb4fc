/* SELinux, through selinuxfs and /proc. Unless a policy is loaded, everything here succeeds and
 * does nothing. */
#ifndef SELINUX_SELINUX_H
#define SELINUX_SELINUX_H

#include "sys/moment.h"

extern const char *selinuxfs; /* where it is mounted, once a policy is loaded */

#define selinux_is_on() (!DRY_RUN && selinuxfs)

/* Writes a file of selinuxfs. */
int selinux_write(const char *file, const char *text);

/* Reads or writes /proc/self/attr/<attribute>. An empty context resets it. */
int selinux_get_own(const char *attribute, char *context);
int selinux_set_own(const char *attribute, const char *context);

/* The context that the program would run in. */
int selinux_context_for_program(const char *path, char *context);

/* 0 if the policy grants the permission, or is not enforced. */
int selinux_check_access(const char *source, const char *target, const char *class_name,
                         const char *permission);

/* labels.c: /file_contexts. */
void labels_load(void);
int labels_parse_file(const char *path);
const char *label_for(const char *path, mode_t type); /* NULL if it gets none */
int selinux_restorecon(const char *path, int recursive);

/* properties.c: /property_contexts. */
int property_contexts_load(void);
const char *property_context_for(const char *name);

#endif
