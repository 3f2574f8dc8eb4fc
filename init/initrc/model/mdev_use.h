/* Whether anything in a root file system uses its mdev.conf. */
#ifndef INITRC_MODEL_MDEV_USE_H
#define INITRC_MODEL_MDEV_USE_H

#define MDEV_CONF_PATH "/etc/mdev.conf"

/* ueventd.rc has this if it stands for that file. */
#define MDEV_CONVERTED_MARK "initrc convert wrote this from " MDEV_CONF_PATH "."

/* The path of a file that starts mdev, or NULL. */
const char *mdev_starter(void);

/* A warning if the root has an mdev.conf that nothing uses, or NULL. */
const char *mdev_warning(void);

#endif
