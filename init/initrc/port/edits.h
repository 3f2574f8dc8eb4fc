/* The changes that a port makes to a ramdisk's files, each with its line in the report. */
#ifndef INITRC_PORT_EDITS_H
#define INITRC_PORT_EDITS_H

#include "initrc/image/image.h"
#include "initrc/port/old_init.h"

/* A line of port's report. compare prints none. */
void say(const char *format, ...) FORMATS(1);

/* A file that is there keeps its permissions. */
void edit_put_file(struct listnode *members, const char *name, mode_t mode, struct bytes data);

/* Adds a file with those lines, unless there are none. A file that is there already was lifted
 * before, and perhaps edited since, so it is kept. */
void edit_lift(struct listnode *members, const char *path, const struct lifted *lines,
               const char *what);
void edit_append(struct listnode *members, const char *path, const struct lifted *lines,
                 const char *what);

/* `init` is the name of the entry that retroinit takes. */
void edit_link_to_init(struct listnode *members, const char *name, const char *init);
void edit_add_initctl(struct listnode *members, const char *init);
void edit_mend_ueventd(struct listnode *members, const char *init);

/* release.c. Finds the release, and states it in /default.prop. */
void release_settle_for(struct image *image, const struct old_init *old);
void release_state_in(struct listnode *members);

#endif
