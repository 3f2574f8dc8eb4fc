/* Checking a whole ramdisk, for the commands that write one. */
#ifndef INITRC_CHECK_CHECK_H
#define INITRC_CHECK_CHECK_H

enum verdict { WILL_BOOT, CANNOT_TELL, WILL_NOT_BOOT };

/* Checks options.root. Without `report` it prints only errors, to standard error. With it, it calls
 * that once the files are read, prints only a count of the findings, and gives the verdict's line.
 */
enum verdict check_quietly(void (*report)(void), const char **line);

#endif
