/* The environment that init hands to its children. A child changes its own copy before exec. */
#ifndef SYS_ENVIRONMENT_H
#define SYS_ENVIRONMENT_H

/* Fails for a name that is empty or has a '=' in it. */
int environment_check_name(const char *name);

/* Empty if there is none. */
const char *environment_get(const char *name);

/* Adds or replaces an environment variable. On failure the old value stands. */
int environment_set(const char *name, const char *value);

/* Adds it even if there is one of that name, which getenv(3) will then go on finding. */
int environment_append(const char *name, const char *value);

/* execve with that environment. Returns only on failure. */
int environment_exec(char *const *argv);

#endif
