/* SELinux, through selinuxfs and /proc. Unless a policy is loaded, the feature does nothing. */
#ifndef SELINUX_SELINUX_H
#define SELINUX_SELINUX_H

#include "lib/sys/system.h"

#define LABEL_ATTRIBUTE "security.selinux"

extern const char *selinuxfs; /* where it is mounted, once a policy is loaded */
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

/* In ueventd: reads the file contexts again if init has done so since. */
void selinux_follow_reload(void);

#endif
