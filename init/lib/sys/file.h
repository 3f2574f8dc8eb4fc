/* Reading and writing files without ever waiting for a pipe or a terminal. */
#ifndef SYS_FILE_H
#define SYS_FILE_H

#include "lib/sys/system.h"

/* A file in borrowed memory. The text ends in a NUL. */
struct contents {
    char *text;
    size_t length;
    size_t size;
};

/* In a dry run, paths are looked up in a directory of the host that stands for the root. */
const char *path_on_host(const char *path);
#define real_path(path) (DRY_RUN ? path_on_host(path) : (path))

/* Non-blocking, closed on exec, and 0600 if created. */
int file_open(const char *path, int flags);
int file_exists(const char *path);

/* For children of init, which may wait: opens without waiting, then lets reads and writes wait. */
int file_open_blocking(const char *path, int flags);

/* True if the last failure only means that there is no such file. */
int file_was_missing(void);

/* Closes the file descriptor, keeping errno, and returns the result as it was. */
int close_after(int fd, int result);

/* Makes the file descriptor this process's standard streams, from the first given to standard
 * error. It may be one of them itself. */
int file_become_stdio(int fd, int first);

/* Reads a regular file to its end, whatever size it reports. info may be NULL. */
int file_read(const char *path, struct contents *contents, struct stat *info);
void file_release(struct contents *contents);

/* Reads a short text and returns its length; a longer one than fits is an error. */
int file_read_value(const char *path, char *value, size_t size);

/* Creates or truncates, but not through a symbolic link in the last place. */
int file_create(const char *path);
/* As the oldest releases do it, for files that rely on that. */
int file_create_through_links(const char *path, mode_t mode);

/* One write(2), as /proc and /sys expect. A short one is an error. */
int write_once(int fd, const void *bytes, size_t count);
/* Creates the file as file_create does, and writes the whole text at once. */
int file_write(const char *path, const char *text);
int file_write_number(const char *path, int number);

/* The host's modes say nothing about the device's, so a dry run takes every file for safe. */
#define others_may_write(info) (!DRY_RUN && (info)->st_mode & (S_IWGRP | S_IWOTH))

/* Copies until the end of the input. */
int file_stream(int from, int to);

/* chmod, but not through a symbolic link in the last place. */
int file_chmod(const char *path, mode_t mode);

/* Needs no permission to look at the file. If it is anything else, errno is EINVAL. */
int is_symbolic_link(const char *path);

int is_mount_point(const char *path);

/* /dev, as early.c leaves it. */

/* It exists until the system's partitions are mounted, so that firmware is waited for till then. */
#define BOOTING_PATH "/dev/.booting"

/* False where /dev was there already, as in a container. */
extern int init_mounted_dev;
extern int init_mounted_terminals, init_mounted_proc,
    init_mounted_sys; /* the same for the others */

#endif
