/* Running a file system's own programs. These wait, so they are only for a child of init. */
#ifndef FSTAB_PROGRAMS_H
#define FSTAB_PROGRAMS_H

/* Returns the program's exit status, or -1. The list ends with NULL. */
int run_to_its_end(const char *const *argv);

/* The bits of fsck(8)'s exit status. */
enum { FSCK_CORRECTED = 1, FSCK_REBOOT = 2, FSCK_ERRORS_LEFT = 4, FSCK_FAILED = 8 };

/* Has the file system checked, and returns those bits. With any but the first there is a reason. A
 * directory, if given, is where it may be mounted for a moment first. */
int check_file_system(const char *device, const char *type, const char *directory,
                      unsigned long flags);

#endif
