/* Control groups, as /etc/cgroups.json and /etc/task_profiles.json describe them. */
#ifndef OPTIONS_CGROUPS_H
#define OPTIONS_CGROUPS_H

/* A step of the boot. Does nothing if there is no cgroups.json. */
int cgroups_mount(char **args);

/* Applies the named profiles to the calling process, which is about to exec. */
int task_profiles_apply(char **names);

#endif
