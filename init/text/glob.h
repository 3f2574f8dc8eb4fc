/* Shell patterns, and the [brackets] that they share with regular expressions. */
#ifndef TEXT_GLOB_H
#define TEXT_GLOB_H

/* As fnmatch(3), with FNM_PATHNAME if slashes_are_special. Never takes exponential time. */
int glob_match(const char *pattern, const char *text, int slashes_are_special);

/* What follows the closing bracket, or NULL if there is none. */
const char *bracket_end(const char *bracket);

/* negators are the characters that invert the set when they come first. */
int bracket_has(const char *bracket, int character, const char *negators);

#endif
