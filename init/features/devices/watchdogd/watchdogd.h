/* What the daemon shares with init, which takes its place during a shutdown. */
#ifndef WATCHDOGD_WATCHDOGD_H
#define WATCHDOGD_WATCHDOGD_H

#define WATCHDOG_PATH "/dev/watchdog"

/* True if a program of that name feeds the watchdog: this daemon, or BusyBox's. */
int watchdog_is_feeder(const char *name);

/* Closes the device in the way that stops its countdown, unless the driver is built never to. */
int watchdog_disarm(int fd);

#endif
