/* Leaving nothing behind, however initrc ends. */
#ifndef INITRC_COMMON_CLEANUP_H
#define INITRC_COMMON_CLEANUP_H

/* Forks, and returns in the child, which does the work. The parent only waits to clean up. */
void cleanup_supervise(void);

/* A path that starts with the prefix and does not exist yet. Whatever is made there is removed when
 * initrc ends. */
const char *cleanup_temporary_path(const char *prefix);

/* Has all that is in the directory removed when initrc ends, until cleanup_keep_contents. */
void cleanup_contents_of(const char *directory);
void cleanup_keep_contents(void);

#endif
