/* Shell patterns. */
#ifndef GLOB_H
#define GLOB_H

/* As fnmatch(3), with FNM_PATHNAME if slashes_are_special. Never takes exponential time. */
int glob_match(const char *pattern, const char *text, int slashes_are_special);

#endif
