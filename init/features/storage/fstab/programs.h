/* Running a file system's own programs. These wait, so they are only for a child of init. */
#ifndef FSTAB_PROGRAMS_H
#define FSTAB_PROGRAMS_H

/* Returns the program's exit status, or -1. The list ends with NULL. */
int run_to_its_end(const char *const *argv);

/* Has the file system checked. A directory, if given, is where it may be mounted for a moment
 * first. */
int check_file_system(const char *device, const char *type, const char *directory,
                      unsigned long flags);

#endif
