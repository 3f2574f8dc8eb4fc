/* Giving existing files the labels that file_contexts has for them. */
#ifndef SELINUX_RESTORECON_H
#define SELINUX_RESTORECON_H

#include "lib/sys/system.h"

enum relabel_flag {
    RELABEL_RECURSIVE = 1,
    RELABEL_FORCE = 2,       /* even if the tree says that it has been done with these contexts */
    RELABEL_SKIP_LOCKED = 4, /* stay out of what needs a user's password to be read */
    RELABEL_ANY_FILE_SYSTEM = 8
};

/* A recursive one may take long, and logs each file that fails. */
int restorecon(const char *path, int flags);

/* The same from the arguments of a command, with their flags. */
int restorecon_words(char **args);

#endif
