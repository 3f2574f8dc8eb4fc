/* Creating things in the file system, with their labels if SELinux is on. */
#ifndef SELINUX_CREATE_H
#define SELINUX_CREATE_H

#include "sys/system.h"

/* mkdir, symlink or mknod, by the type in the mode. */
int create_labelled(const char *path, mode_t mode, dev_t device, const char *link_target);

/* Makes the directories above the path, as far as they are missing. */
int make_parents(char *path);

#endif
