/* The directory that stands for the machine's root in a dry run. */
#ifndef INITRC_MODEL_ROOT_H
#define INITRC_MODEL_ROOT_H

/* With NULL the machine has no files at all. */
void root_set(const char *directory);

/* The name by which paths in it are shown, if that is not the directory's. */
void root_show_as(const char *name);

/* A name under which init's code can read a file of the host's own. */
const char *root_adopt(const char *host_path);

/* The path as the user would open it. */
const char *root_display(const char *path);

/* Rewrites adopted names inside a message. */
const char *root_display_in(const char *message);

/* True if the path leads into a partition that is not in the directory. */
int root_lacks_partition_of(const char *path);

/* True if it is a directory that is not empty. */
int root_has_files_in(const char *directory);

/* True if it leads into a partition at all, such as /system. */
int root_is_on_a_partition(const char *path);

/* True if it has the program of a recovery of Android 8.0 or later. */
int root_is_a_recovery(void);

/* True if the path leads to a build of retroinit. */
int root_has_retroinit_at(const char *path);

/* Where the root's init is: /sbin/init if only that is retroinit, and otherwise /init. */
const char *root_init_path(void);

/* True if the path is that, or a link to it. */
int root_leads_to_init(const char *path);

/* True if the path is that directory, or is below it. */
int path_is_within(const char *path, const char *directory);

#endif
