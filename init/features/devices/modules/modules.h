/* Loading a module by its name. Not for PID 1. */
#ifndef FEATURES_MODULES_H
#define FEATURES_MODULES_H

/* In names and aliases '-' and '_' are alike, so this makes each '-' a '_', but for those between
 * brackets. Returns the text. */
char *module_respell(char *text);

/* With all that it needs, unless it is blocked. The name is respelt. A failure is logged. */
void module_load(const char *directory, const char *module);

#endif
