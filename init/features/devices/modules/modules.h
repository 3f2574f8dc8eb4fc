/* Loading a module by its name. Not for PID 1. */
#ifndef FEATURES_MODULES_H
#define FEATURES_MODULES_H

/* In names and aliases '-' and '_' are alike, so this makes each '-' a '_', but for those between
 * brackets. Returns the text. */
char *module_respell(char *text);

/* With all that it needs, unless it is blocked. The name is respelt. A failure is logged too. */
int module_load(const char *directory, const char *module);

/* True if the directory's modules.dep has it. */
int module_is_listed(const char *directory, const char *module);

/* aliases.c. Loads the module of that name, or else each that has that alias. */
int modules_load_by_name(const char *name);

#endif
